@overlays @entry-39
Feature: PSATOLD is used in SRB mode
  PSATOLD points to the current task's TCB, but it is zero while an SRB runs. Code that saves registers in "the
  TCB" then stores them at X'30', over the old PSWs. Without low-address protection nobody notices at the time,
  and the evidence is register contents that start at that address.

  Scenario: Without low-address protection, a save area appears at X'30'
    Given a system with 1 processor
    And low-address protection is off
    And the program "SAVEREGS" from "overlays/srb-uses-tcb.asm"
    When job "JOB1" runs "SAVEREGS" authorized
    And the system runs until "SAVEREGS.STORED" is reached
    Then "PSA(0).PSATOLD" contains "F'0'"
    And "PSA(0)+30" contains "C'SAVEAREA'"
    And the LOGREC buffer is empty

  Scenario: With it, the store is refused
    Given the program "SAVEREGS" from "overlays/srb-uses-tcb.asm"
    When job "JOB1" runs "SAVEREGS" authorized
    And the system runs until it settles
    Then job "JOB1" abends with S0C4
    And the history of job "JOB1" matches its golden

  @corrected
  Scenario: An SRB that tests PSATOLD does no harm
    Given the program "SAVEREGS" from "overlays/srb-uses-tcb-corrected.asm"
    When job "JOB1" runs "SAVEREGS" authorized
    And the system runs until it settles
    Then job "JOB1" ends with return code 0
