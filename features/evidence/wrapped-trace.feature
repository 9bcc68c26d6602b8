@evidence @entry-91
Feature: Timer entries have wrapped the trace
  The trace table is a ring, and even an idle system writes to it several times a second. By the time that an
  operator notices a hang and takes a dump, the entries that led up to it are usually gone. What is left is timer
  interruptions and the no-work wait, and the cause must be found in the control blocks.

  Scenario: A dump taken at once shows the POST that went astray
    Given a system with 1 processor
    And the trace table has 100 entries
    And the program "WAITER" from "waits/wrong-ecb.asm"
    When job "JOB1" runs "WAITER"
    And the system runs for 1 second
    Then the trace table has an entry with:
      | type | SVC  |
      | code | 2    |
      | job  | JOB1 |

  Scenario: Half a minute later only the timer is left
    Given a system with 1 processor
    And the trace table has 100 entries
    And the program "WAITER" from "waits/wrong-ecb.asm"
    When job "JOB1" runs "WAITER"
    And the system runs for 30 seconds
    Then the trace table has no entry with:
      | type | SVC  |
      | code | 2    |
      | job  | JOB1 |
    And the trace table has an entry with:
      | type | EXT  |
      | code | 1004 |
    And the diagnosis is "unposted-ecb"
    And the history of job "JOB1" matches its golden
