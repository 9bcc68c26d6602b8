@loops @entry-64
Feature: A recovery routine retries into the same error
  An exit that always retries at the failing instruction turns one abend into an endless round of program check, SVC
  13 and retry. The job uses a whole processor, and the operator sees no message. The trace table repeats the same
  few entries, and LOGREC fills with records that differ only in their sequence numbers. SDWASTAE tells an exit that
  it has been entered before.

  Background:
    Given a system with 1 processor

  Scenario: The job loops until it is cancelled
    Given the program "AGAIN" from "loops/retry-again.asm"
    When job "JOB1" runs "AGAIN"
    And the system runs until "AGAIN.UPDATE" is reached
    And "AGAIN.COUNT" is overlaid with "C'    '"
    And the system runs for 0.3 seconds
    Then recovery routine "AGAIN.EXIT" runs more than 20 times
    And on its second entry, recovery routine "AGAIN.EXIT" sees:
      | SDWASTAE | on |
    And the trace table has an entry with:
      | type   | PGM   |
      | module | AGAIN |
    And job "JOB1" has not ended
    When the operator enters "CANCEL JOB1"
    And the system runs until it settles
    Then job "JOB1" abends with S222
    And the console matches its golden

  @corrected
  Scenario: An exit that retries only once lets the job abend
    Given the program "AGAIN" from "loops/retry-again-corrected.asm"
    When job "JOB1" runs "AGAIN"
    And the system runs until "AGAIN.UPDATE" is reached
    And "AGAIN.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    Then recovery routine "AGAIN.EXIT" runs twice
    And job "JOB1" abends with S0C7
    And the history of job "JOB1" matches its golden
