@locks @entry-30
Feature: A convoy forms behind the CMS lock
  The CMS lock serialises work across address spaces. Whoever finds it taken is suspended, still holding its own
  local lock, so one slow holder stops job after job. In a dump, the lockword names the holder's ASCB, the word
  after it starts the queue of waiters, and each waiter's ASCBLOCK is 7FFFFFFF.

  Scenario: Every job that wants the lock joins its suspend queue
    Given the program "CMSHOLD" from "locks/cms-holder.asm"
    And the program "CMSUSER" from "locks/cms-user.asm"
    When job "HOLDER" runs "CMSHOLD" authorized
    And the system runs until "CMSHOLD.TOUCH" is reached
    And the next interruption from device 142 comes 5 seconds late
    And job "FIRST" runs "CMSUSER" authorized
    And the system runs for 0.5 seconds
    And job "SECOND" runs "CMSUSER" authorized
    And the system runs for 0.5 seconds
    Then job "FIRST" has not ended
    And "LOCK(CMS)" points to "ASCB(HOLDER)"
    And "LOCK(CMS)+4" points to "ASCB(SECOND)"
    And "ASCB(SECOND).ASCBCMSF" points to "ASCB(FIRST)"
    And "ASCB(FIRST).ASCBLOCK" contains "X'7FFFFFFF'"
    And "ASCB(SECOND).ASCBLOCK" contains "X'7FFFFFFF'"
    When the system runs until it settles
    Then job "FIRST" ends with return code 0
    And job "SECOND" ends with return code 0
    And the history of job "FIRST" matches its golden
