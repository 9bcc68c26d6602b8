@waits @entry-53
Feature: Stuck paging I/O holds up everyone
  Jobs wait for a resource, but its owner is not at fault: it waits for a page, and the page waits for an
  interruption that was lost. The operator sees several jobs stand still. The lesson is to follow the chain of
  waiters to its end, where the count of paging requests is ahead of the count of completions.

  Scenario: The chain leads from the ENQ through a page wait to the device
    Given the program "OWNER" from "waits/paged-owner.asm"
    And the program "USER" from "waits/enq-user.asm"
    When job "OWNER" runs "OWNER"
    And the system runs until "OWNER.TOUCH" is reached
    And device 142 loses its next interruption
    And job "USER1" runs "USER"
    And job "USER2" runs "USER"
    And the system runs for 5 seconds
    Then job "USER1" waits for resource "PAYROLL/MASTER"
    And job "USER2" waits for resource "PAYROLL/MASTER"
    And job "OWNER" has a task that "waits for a page"
    And "TCB(OWNER).TCBRBP.RBWCF" contains "X'01'"
    And "ILRASMVT" contains "F'2,1'"
    And the system is in an enabled wait
    And the diagnosis is "lost-interrupt"
    And the history of job "OWNER" matches its golden
