@waits @entry-56
Feature: The console stops, and its message buffers run out
  Every message takes a buffer (a WQE) until the console has shown it. When the count in UCMWQNR reaches the limit in
  UCMWQLM, each task that issues WTO waits, and the system looks hung. IEA405E and IEA404A say so, but they too are
  queued, so the operator sees them only when the console works again. In a dump, UCMBF is on and the WQE chain is long.

  Scenario: A job waits in WTO until the console is ready again
    Given the program "CHATTER" from "io/chatter.asm"
    When device 009 is not ready
    And job "TALK1" runs "CHATTER"
    And the system runs until it settles
    And the operator takes a stand-alone dump
    Then job "TALK1" is waiting
    And the system is in an enabled wait
    And "UCM.UCMFMSGA" is on
    And "UCM.UCMWECBH" does not contain "A(0)"
    And "UCM.UCMVEA%.UCMBF" is on
    And the console does not show "STILL WORKING"
    When device 009 is repaired
    And the system runs until it settles
    Then the console shows, in this order:
      """
      IEA405E WTO BUFFER SHORTAGE - 80% FULL
      IEA404A SEVERE WTO BUFFER SHORTAGE - 100% FULL
      IEA406I WTO BUFFER SHORTAGE RELIEVED
      """
    And the console shows "STILL WORKING" 120 times
    And "UCM.UCMWQNR" contains "H'0'"
    And job "TALK1" ends with return code 0
    And the history of job "TALK1" matches its golden
