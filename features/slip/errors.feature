@slip @entry-95
Feature: SLIP traps catch an error before its recovery does
  These are the Diagnostic Techniques manual's SLIP examples 9 to 11. Recovery shows each error to the traps before
  it calls any FRR or ESTAE exit, so a dump or a wait has the error as it first was. Recovery then goes on as usual.

  Background:
    Given a system with 2 processors

  Scenario: Example 9: a program check in one module
    Given the program "MOD03" from "recovery/payroll.asm"
    When the operator enters "SLIP SET,ENABLE,ERRTYP=PROG,ACTION=SVCD,COMP=0C7,PVTMOD=MOD03,MODE=TCB,SDATA=RGN,END"
    And the system runs for 500 milliseconds
    And "MOD03.SECOND" is overlaid with "C'OOPS'"
    And job "PAY1" runs "MOD03"
    And the system runs until it settles
    Then SLIP trap "0001" matches once
    And job "PAY1" ends with return code 1
    And the console matches its golden
    When the latest SVC dump is opened
    Then IPCS "STATUS" shows "0C7"

  Scenario: Example 10: a completion code in one job
    Given the program "PGM5" from "slip/linker.asm"
    When the operator enters "SLIP SET, ENABLE, COMP=806, ACTION=SVCD, JOBNAME=TEST99, JSPGM=PGM5, END"
    And the system runs for 500 milliseconds
    And job "TEST97" runs "PGM5"
    And the system runs until it settles
    Then SLIP trap "0001" does not match
    When job "TEST99" runs "PGM5"
    And the system runs until it settles
    Then SLIP trap "0001" matches once
    And job "TEST99" abends with S806

  Scenario: Example 11: an SVC error stops the system
    Given the program "LOCKED" from "slip/locked-svc.asm"
    When the operator enters "SLIP SET,ENABLE,ERRTYP=SVCERR,ACTION=WAIT,JOBNAME=TEST98,END"
    And the system runs for 500 milliseconds
    And job "TEST98" runs "LOCKED" authorized
    And the system runs until it settles
    Then the system is in a disabled wait
    And the console shows "IEE844W"
    And job "TEST98" has not ended
