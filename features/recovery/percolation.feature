@recovery @entry-71
Feature: An error percolates from FRR to FRR to ESTAE
  Locked code protects itself with functional recovery routines (FRRs), kept on a stack. The newest gets the error
  first. One that cannot put it right cleans up, names the locks to free, and percolates: the error goes to the
  next, and at last to the task's ESTAE exit. Each routine writes its own LOGREC record, and the sequence number in
  the error id shows that all tell of one error.

  Scenario: Three routines see one error
    Given a system with 1 processor
    And the program "LAYERS" from "recovery/layers.asm"
    When job "SYS1" runs "LAYERS" authorized
    And the system runs until "LAYERS.UPDATE" is reached
    And "LAYERS.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    Then the recovery routines of job "SYS1" are "LAYERS.INNER", "LAYERS.OUTER" and "LAYERS.EXIT"
    And recovery routine "LAYERS.INNER" sees SDWAPERC off
    And recovery routine "LAYERS.OUTER" sees SDWAPERC on
    And recovery routine "LAYERS.EXIT" sees:
      | SDWACMPC | X'0C7000' |
      | SDWAPCHK | on        |
      | SDWALDIS | on        |
    And the LOGREC buffer holds 3 software records
    And the LOGREC records share one sequence number
    And job "SYS1" ends with return code 4
    And job "SYS1" holds nothing
    And the history of job "SYS1" matches its golden
    And the LOGREC buffer matches its golden
