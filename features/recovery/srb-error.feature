@recovery @entry-75
Feature: An SRB's error goes to its task
  An SRB is a short piece of work with no task of its own, so it can have FRRs but no ESTAE exit. If they all
  percolate, the error goes to the task that the SRB names in SRBPTCB, wherever that task happens to be. The task's
  exit sees SDWASRBM on, and a PSW and registers that are the SRB's. In LOGREC, the FRR's record has the job name
  NONE-FRR.

  Background:
    Given a system with 1 processor

  Scenario: The task is abended out of its wait
    Given the program "OWNER" from "recovery/srb-owner.asm"
    When job "SYS1" runs "OWNER" authorized
    And the system runs until "OWNER.UPDATE" is reached
    And "OWNER.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    Then the recovery routines of job "SYS1" are "OWNER.FRR" and "OWNER.EXIT"
    And recovery routine "OWNER.EXIT" sees:
      | SDWACMPC | X'0C7000' |
      | SDWASRBM | on        |
      | SDWAENRB | off       |
    And the LOGREC buffer holds a software record with:
      | job | NONE-FRR |
    And the LOGREC records share one sequence number
    And job "SYS1" ends with return code 4
    And the history of job "SYS1" matches its golden
    And the LOGREC buffer matches its golden

  Scenario: An FRR that retries keeps the error from the task
    Given the program "ROUTINE" from "recovery/srb-routine.asm"
    When job "SYS1" runs "ROUTINE" as an SRB
    And the system runs until "ROUTINE.UPDATE" is reached
    And "ROUTINE.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    Then recovery routine "ROUTINE.FRR" sees SDWASRBM on
    And job "SYS1" ends with return code 4
    And the history of job "SYS1" matches its golden
