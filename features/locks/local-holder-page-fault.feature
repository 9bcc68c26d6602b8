@locks @entry-29
Feature: The holder of the local lock takes a page fault
  Each address space has a local lock, and its holder may be suspended for a page fault like any other work. If
  the page never comes, everything else in that address space piles up behind the lock. The operator sees one job
  stand still. In a dump, ASCBLOCK is 7FFFFFFF and ASCBLSQH leads to the suspended SRBs.

  Scenario: SRBs pile up behind a holder whose page does not arrive
    Given the program "LOCKED" from "locks/locked-fault.asm"
    When job "JOB1" runs "LOCKED" authorized
    And the system runs until "LOCKED.LOCK" is reached
    And device 142 loses its next interruption
    And the system runs for 2 seconds
    Then job "JOB1" has not ended
    And "ASCB(JOB1).ASCBLOCK" contains "X'7FFFFFFF'"
    And "ASCB(JOB1).ASCBLSQH%" contains "C'SSRB'"
    And "ASCB(JOB1).ASCBLSQH%+4%" contains "C'SSRB'"
    And the system is in an enabled wait
    And the history of job "JOB1" matches its golden
