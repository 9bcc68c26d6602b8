@overlays @entry-47
Feature: A register is lost to SETFRR's expansion
  SETFRR leaves addresses within the FRR stack in its work registers. A program that forgets this, and goes on
  using one as a pointer, stores near X'C00' in low storage, beyond the reach of low-address protection. Its own
  data stays unchanged, and the evidence is its bytes in the middle of the FRR stack.

  Scenario: The store lands in the FRR stack
    Given a system with 1 processor
    And the program "COUNTER" from "overlays/setfrr-register.asm"
    When job "JOB1" runs "COUNTER" authorized
    And the system runs until "COUNTER.UPDATED" is reached
    Then register 2 of processor 0 points to "PSA(0)+C00"
    And "PSA(0)+D00" contains "C'DONE'"
    And "COUNTER.STATUS" contains "C'OPEN'"
    When the system runs until it settles
    Then job "JOB1" ends with return code 8
    And the history of job "JOB1" matches its golden

  @corrected
  Scenario: With other work registers, the record is updated
    Given the program "COUNTER" from "overlays/setfrr-register-corrected.asm"
    When job "JOB1" runs "COUNTER" authorized
    And the system runs until it settles
    Then job "JOB1" ends with return code 0
