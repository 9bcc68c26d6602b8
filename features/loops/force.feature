@loops @entry-69
Feature: CANCEL has no effect
  CANCEL works by abending the job step task, and that has to wait while the task holds its local lock. A job that
  loops there is accepted for cancelling and goes on running. FORCE ends the whole address space from outside, with
  code A22 and without any recovery routine. It is refused, with IEE838I, until CANCEL has been tried. A dump shows
  TCBABTRM on and the local lock held.

  Scenario: FORCE is refused until CANCEL was tried, and then works
    Given a system with 1 processor
    And the program "SEARCH" from "loops/locked-search.asm"
    When job "SYS1" runs "SEARCH" authorized
    And the system runs until "SEARCH.HELD" is reached
    And "SEARCH.LAST" is overlaid with the address of "SEARCH.FIRST"
    And the operator enters "FORCE SYS1"
    And the system runs for 0.1 seconds
    Then the console shows "IEE838I SYS1 CANCELABLE - ISSUE CANCEL BEFORE FORCE"
    When the operator enters "CANCEL SYS1"
    And the system runs for 0.5 seconds
    Then the console shows "IEE301I SYS1 CANCEL COMMAND ACCEPTED"
    And job "SYS1" has not ended
    And "ASCB(SYS1).ASCBLOCK" does not contain "F'0'"
    When the operator enters "FORCE SYS1"
    And the system runs until it settles
    Then job "SYS1" abends with SA22
    And no recovery routine runs
    And the system is in an enabled wait
    And the console matches its golden
