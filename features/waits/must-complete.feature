@waits @entry-59
Feature: A must-complete interlock
  A task can stop every other task of its job step until it has finished something critical. If it then needs a
  resource that one of them holds, neither can go on. The operator sees the job stand still. In a dump only one
  task waits for a resource, and the owner is not waiting at all: it is non-dispatchable.

  Scenario: The task waits for a resource whose owner it has stopped
    Given the program "STEP" from "waits/must-complete.asm"
    When job "JOB1" runs "STEP" authorized
    And the system runs until it settles
    Then job "JOB1" waits for resource "PAYROLL/MASTER"
    And "TCB(JOB1).TCBFJMC" is on
    And "TCB(JOB1).TCBLTC.TCBSTP" is on
    And the system is in an enabled wait
    And the history of job "JOB1" matches its golden

  @corrected
  Scenario: Getting the resource first avoids it
    Given the program "STEP" from "waits/must-complete-corrected.asm"
    When job "JOB1" runs "STEP" authorized
    And the system runs until it settles
    Then job "JOB1" ends with return code 0
