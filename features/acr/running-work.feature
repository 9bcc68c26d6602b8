@acr
Feature: A processor stops in the middle of its work
  The survivor takes on the identity of the failed processor for a while, and sends whatever was running there
  through its recovery routines with abend 0F3 and SDWAACR on. The registers that they are shown are marked
  unreliable. The operator sees IEA858E. The failed processor's own PSA is never touched, so a dump still shows what
  it was doing. Other work that may run only on that processor gets abend 072.

  Background:
    Given a system with 2 processors

  @entry-16
  Scenario: A task recovers on the survivor
    Given the program "PAYROLL" from "recovery/payroll.asm"
    When job "PAY1" runs "PAYROLL" on processor 1
    And the system runs until "PAYROLL.UPDATE" is reached
    And processor 1 check-stops
    Then processor 1 is stopped
    When the system runs until "PAYROLL.EXIT" is reached
    Then "PSA(1).PSAAOLD" points to "ASCB(PAY1)"
    And "PSA(1).PSATOLD" does not contain "F'0'"
    When the system runs until it settles
    Then recovery routine "PAYROLL.EXIT" runs on processor 0
    And recovery routine "PAYROLL.EXIT" sees:
      | SDWACMPC | X'0F3000' |
      | SDWAMCHK | on        |
      | SDWAACR  | on        |
      | SDWAREGU | on        |
      | SDWACPID | H'1'      |
    And the LOGREC records share one sequence number
    And the console shows "IEA858E"
    And job "PAY1" ends with return code 1
    And the history of job "PAY1" matches its golden
    And the LOGREC buffer matches its golden

  @entry-18
  Scenario: An SRB's FRR runs, and then its task's ESTAE exit
    Given the program "OWNER" from "recovery/srb-owner.asm"
    When job "SYS1" runs "OWNER" authorized
    And the system runs until "OWNER.UPDATE" is reached
    And that processor check-stops
    And the system runs until it settles
    Then the recovery routines of job "SYS1" are "OWNER.FRR" and "OWNER.EXIT"
    And recovery routine "OWNER.FRR" sees:
      | SDWAACR  | on |
      | SDWASRBM | on |
    And the console shows "IEA858E"
    And job "SYS1" ends with return code 4
    And the history of job "SYS1" matches its golden

  @entry-21
  Scenario: Work with affinity to it abends when it next wants to run
    Given the program "NAPPER" from "acr/napper.asm"
    When job "JOB0" runs "NAPPER" on processor 0
    And job "JOB1" runs "NAPPER" on processor 1
    And the system runs for 0.5 seconds
    And processor 1 check-stops
    And the system runs until it settles
    Then job "JOB1" abends with S072
    And job "JOB0" ends with return code 0
    And the history of job "JOB1" matches its golden
