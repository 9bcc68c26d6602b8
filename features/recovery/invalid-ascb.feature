@recovery @entry-78
Feature: An SRB is scheduled to an address space that does not exist
  A program keeps the address of an ASCB, and by the time that it schedules an SRB there, the address is stale or
  overlaid. The system checks for the letters ASCB, drops the SRB, and abends with 075. No job ends with that code:
  the work is simply never done. The evidence is a software record in LOGREC, whose register 2 points to the SRB.

  Scenario: The SRB is dropped, with a record of abend 075
    Given a system with 1 processor
    And the program "SENDER" from "recovery/srb-target.asm"
    When job "SYS1" runs "SENDER" authorized
    And the system runs until "SENDER.READY" is reached
    And "SENDER.TARGET" is overlaid with the address of "CVT"
    And the system runs until it settles
    Then the LOGREC buffer holds a software record for S075
    And job "SYS1" ends with return code 8
    And the system is in an enabled wait
    And the LOGREC buffer matches its golden
