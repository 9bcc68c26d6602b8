@waits @entry-57
Feature: An ECB is never posted
  A task that waits on an event control block runs again only when something posts that block. If nothing does,
  the job simply stands still, and in a dump the ECB has its wait bit on and names the waiting RB. Where the
  installation limits waiting, the operator at last sees the job fail with 522.

  Scenario: The job waits until its wait limit ends it with 522
    Given the program "WAITER" from "waits/wrong-ecb.asm"
    When job "JOB1" runs "WAITER" with a wait limit of 5 seconds
    And the system runs for 4 seconds
    Then the system is in an enabled wait
    And "WAITER.WAKE" contains "X'80'"
    And "WAITER.WAKE" points to "TCB(JOB1).TCBRBP%"
    And the diagnosis is "unposted-ecb"
    When the system runs until it settles
    Then job "JOB1" abends with S522
    And the history of job "JOB1" matches its golden

  @corrected
  Scenario: With the right ECB posted, it ends
    Given the program "WAITER" from "waits/wrong-ecb-corrected.asm"
    When job "JOB1" runs "WAITER" with a wait limit of 5 seconds
    And the system runs until it settles
    Then job "JOB1" ends with return code 0
