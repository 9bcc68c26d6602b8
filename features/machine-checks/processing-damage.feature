@machine-checks
Feature: An instruction fails in the hardware
  Instruction processing damage means that the processor is usable but the instruction went wrong, so the work that
  was running can no longer be trusted. It is a hard error: that work gets abend 0F3, and its recovery routines run
  with SDWAMCHK on. The operator sees IGF972I. In LOGREC, the MCH record and the software records that follow it
  share one sequence number.

  @entry-4
  Scenario: A task's ESTAE exit sees the machine check
    Given a system with 2 processors
    And the program "PAYROLL" from "recovery/payroll.asm"
    When job "PAY1" runs "PAYROLL"
    And the system runs until "PAYROLL.UPDATE" is reached
    And that processor takes a machine check for instruction processing damage
    And the system runs until it settles
    Then recovery routine "PAYROLL.EXIT" is entered for S0F3
    And recovery routine "PAYROLL.EXIT" sees:
      | SDWAMCHK | on  |
      | SDWAINSF | on  |
      | SDWAENRB | on  |
      | SDWAREGU | off |
      | SDWAACR  | off |
    And the LOGREC buffer holds a hard machine check record
    And the LOGREC buffer holds a software record for S0F3
    And the LOGREC records share one sequence number
    And the console shows "IGF972I RECOVERY INITIATED FOR PROCESSOR FAILURE"
    And job "PAY1" ends with return code 1
    And the history of job "PAY1" matches its golden

  @entry-4
  Scenario: A job with no recovery abends, and the system goes on
    Given a system with 1 processor
    And the program "HELLO" from "hello.asm"
    When job "JOB1" runs "HELLO"
    And the system runs until "HELLO.GREET" is reached
    And processor 0 takes a machine check for instruction processing damage
    And job "JOB2" runs "HELLO"
    And the system runs until it settles
    Then job "JOB1" abends with S0F3
    And job "JOB2" ends with return code 0
    And the LOGREC buffer matches its golden

  @entry-5
  Scenario: Under a spin lock, the FRR runs and the lock is freed
    Given a system with 1 processor
    And the program "LAYERS" from "recovery/layers.asm"
    When job "SYS1" runs "LAYERS" authorized
    And the system runs until "LAYERS.UPDATE" is reached
    And processor 0 takes a machine check for instruction processing damage
    And the system runs until it settles
    Then the recovery routines of job "SYS1" are "LAYERS.INNER", "LAYERS.OUTER" and "LAYERS.EXIT"
    And recovery routine "LAYERS.INNER" sees:
      | SDWAMCHK | on        |
      | SDWALDIS | on        |
      | SDWACMPC | X'0F3000' |
    And "LOCK(SALLOC)" contains "F'0'"
    And processor 0 holds no lock
    And the LOGREC records share one sequence number
    And job "SYS1" ends with return code 4
    And the history of job "SYS1" matches its golden
    And the LOGREC buffer matches its golden
