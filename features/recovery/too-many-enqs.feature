@recovery @entry-82
Feature: A job has too many ENQs
  Each ENQ takes common storage until its DEQ, so a program that never releases any could exhaust the system.
  There is a limit for each job instead. The request that would pass it is abend 538, and the job's history shows
  a run of ENQs with no DEQ among them.

  Scenario: The request past the limit is abend 538
    Given the ENQ limit is 5
    And the program "ENQLEAK" from "recovery/enq-leak.asm"
    When job "JOB1" runs "ENQLEAK"
    And the system runs until it settles
    Then job "JOB1" abends with S538
    And the history of job "JOB1" matches its golden

  @corrected
  Scenario: A program that releases each stays within it
    Given the ENQ limit is 5
    And the program "ENQLEAK" from "recovery/enq-leak-corrected.asm"
    When job "JOB1" runs "ENQLEAK"
    And the system runs until it settles
    Then job "JOB1" ends with return code 0
