@machine-checks @entry-10
Feature: The processor loses track of its work
  System damage means that the fault came while the processor was changing its PSW or other controls. It can go on,
  but what it was doing is lost, and the registers and PSW that it saved may be wrong. The interrupted work goes to
  its FRRs with abend 0F3. The operator sees IGF972I, and the SDWA in LOGREC says which of the saved status can be
  believed.

  Scenario: The interrupted work goes to its FRR
    Given a system with 1 processor
    And the program "COUNTER" from "recovery/counter.asm"
    When job "SYS1" runs "COUNTER" authorized
    And the system runs until "COUNTER.UPDATE" is reached
    And processor 0 takes a machine check for system damage with invalid PSW
    And the system runs until it settles
    Then recovery routine "COUNTER.FRR" is entered for S0F3
    And recovery routine "COUNTER.FRR" sees:
      | SDWAMCHK | on  |
      | SDWAPSWU | on  |
      | SDWAINSF | off |
    And the LOGREC buffer holds a machine check record with:
      | LRBMHSD  | on |
      | LRBMHINV | on |
    And job "SYS1" ends with return code 4
    And the history of job "SYS1" matches its golden
