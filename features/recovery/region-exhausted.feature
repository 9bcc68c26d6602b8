@recovery @entry-80
Feature: The region is exhausted
  A job may have only so much private storage. A program that gets storage and never frees it runs into that
  limit, and the operator sees abend 80A. The limit is the job's region plus 64K, unless the installation's
  IEALIMIT exit sets another, so the same job can work on one system and fail on the next.

  Scenario: A leak ends in 80A
    Given the program "LEAKER" from "recovery/region-leak.asm"
    When job "JOB1" runs "LEAKER" with a region of 256K
    And the system runs until it settles
    Then job "JOB1" abends with S80A
    And the history of job "JOB1" matches its golden

  Scenario: The IEALIMIT exit overrides a generous region
    Given the program "IEALIMIT" from "recovery/iealimit.asm"
    And the program "LEAKER" from "recovery/region-leak.asm"
    When job "JOB1" runs "LEAKER" with a region of 4096K
    And the system runs until "LEAKER.NEXT" is reached
    Then "ASCB(JOB1).ASCBLDA.LDALIMIT" contains "A(256*1024)"
    When the system runs until it settles
    Then job "JOB1" abends with S80A

  @corrected
  Scenario: A program that frees its storage fits
    Given the program "LEAKER" from "recovery/region-leak-corrected.asm"
    When job "JOB1" runs "LEAKER" with a region of 256K
    And the system runs until it settles
    Then job "JOB1" ends with return code 0
