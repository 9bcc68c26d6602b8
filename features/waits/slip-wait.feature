@waits @entry-61
Feature: A SLIP trap stops the system in wait 01B
  ACTION=WAIT freezes the system at the moment of an error, for a stand-alone dump. The word at X'40C' in the PSA
  points to the registers and PSW of the error. Unlike most coded waits this one can be restarted, and recovery then
  runs as if nothing had happened.

  Scenario: The wait comes before the ESTAE exit, and a restart ends it
    Given a system with 1 processor
    And the program "PAYROLL" from "recovery/payroll.asm"
    When the operator enters "SLIP SET,ID=STOP,COMP=0C7,ACTION=WAIT,END"
    And the system runs for 500 milliseconds
    And "PAYROLL.SECOND" is overlaid with "C'OOPS'"
    And job "PAY1" runs "PAYROLL"
    And the system runs until it settles
    Then the PSW of processor 0 is "000A0000 0000001B"
    And "PSA(0).PSAWTCOD" does not contain "F'0'"
    And no recovery routine runs
    And the diagnosis is "slip-trap"
    When the operator presses restart on processor 0
    And the system runs until it settles
    Then recovery routine "PAYROLL.EXIT" retries at "PAYROLL.RETRY"
    And job "PAY1" ends with return code 1
    And the console matches its golden
