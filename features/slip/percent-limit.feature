@slip @entry-85
Feature: A PER trap that costs too much is disabled
  Every store into a trap's range is an interruption, even when the trap then fails to match. Once 33 seconds have
  passed since the first, SLIP compares the time that they have taken with PRCNTLIM, and disables a trap that is
  over it. PRCNTLIM=99 turns the check off.

  Background:
    Given a system with 1 processor
    And the program "COUNTER" from "slip/counter.asm"
    And job "BUSY" runs "COUNTER"
    And the system runs for 500 milliseconds

  Scenario: The trap never matches, and passes its limit
    When the operator enters "SLIP SET,SA,ID=SLOW,RANGE=COUNT,DATA=(COUNT,EQ,FF),PRCNTLIM=1,END", where COUNT is "COUNTER.COUNT"
    And the system runs until job "BUSY" ends
    And the operator enters "D SLIP"
    And the system runs until it settles
    Then the console shows "IEA411I SLIP TRAP ID=SLOW DISABLED FOR PRCNTLIM"
    And the console shows "ID=SLOW,PER-SA,DISABLED,MATCHES=0"
    And job "BUSY" ends with return code 0
    And the console matches its golden
