@locks @entry-27
Feature: A lock is requested out of hierarchy
  Locks are ranked, and a processor may wait only for one that ranks above all that it holds. That rule is what
  keeps two processors from each waiting for the other. The lock manager enforces it even when the lock is free:
  the operator sees the job fail with abend 073, and the trace table has an SVC D from IEAVELK.

  Scenario: The lock manager refuses with 073, and the lock that was held is freed
    Given the program "NESTED" from "locks/hierarchy.asm"
    When job "JOB1" runs "NESTED" authorized
    And the system runs until it settles
    Then job "JOB1" abends with S073
    And the trace table has an entry with:
      | type   | SVC     |
      | code   | D       |
      | module | IEAVELK |
    And "LOCK(DISP)" contains "F'0'"
    And the history of job "JOB1" matches its golden

  @corrected
  Scenario: The same locks in the right order are granted
    Given the program "NESTED" from "locks/hierarchy-corrected.asm"
    When job "JOB1" runs "NESTED" authorized
    And the system runs until it settles
    Then job "JOB1" ends with return code 0
