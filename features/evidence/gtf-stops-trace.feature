@evidence @entry-92
Feature: GTF has turned the system trace off
  Starting the generalized trace facility stops the system trace, but leaves its table in storage. A dump then holds a
  plausible trace that ends long before the error, and nothing in the table says so. The test is CVTTRACE, at CVT+190:
  07FA while the trace is on. The recent events are in GTF's own buffer, which GTFTRACE shows.

  Background:
    Given a system with 1 processor
    And the program "WAITER" from "waits/wrong-ecb.asm"

  Scenario: The job's calls are in the GTF buffer, and not in the trace table
    Given the parmlib member "GTFPARM":
      """
      TRACE=SVC,PI
      """
    And the parmlib member "COMMND00":
      """
      COM='START GTF'
      """
    When job "JOB1" runs "WAITER"
    And the system runs for 1 second
    And the operator takes a stand-alone dump
    Then the console shows "AHL031I GTF INITIALIZATION COMPLETE"
    And "CVT+190" contains "X'07FB'"
    And the trace table has no entry with:
      | type | SVC |
      | code | 2   |
    And IPCS "SYSTRACE" shows "The system trace was off"
    And IPCS "GTFTRACE JOBNAME(JOB1)" shows "POST at WAITER+"
    And IPCS "GTFTRACE" does not show "DSP"
    And the console matches its golden

  Scenario: Stopping GTF turns the system trace on again
    When the operator enters "S GTF"
    And the operator enters "P GTF"
    And the system runs until the console shows "AHL006I"
    And job "JOB1" runs "WAITER"
    And the system runs for 1 second
    Then "CVT+190" contains "X'07FA'"
    And the trace table has an entry with:
      | type | SVC  |
      | code | 2    |
      | job  | JOB1 |
    And IPCS "GTFTRACE" shows "GTF was not running"
    And the history of job "JOB1" matches its golden
