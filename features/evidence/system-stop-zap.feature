@evidence @entry-96
Feature: A zap stops the whole system at a suspect instruction
  A wait PSW stops one processor, and the other would go on changing storage before the stand-alone dump is taken.
  So the trap is a patch in the PSA that saves the registers, stops the other processor with SIGP, and only then waits,
  with the code DEAD. It puts the wait PSW in place of the restart PSW, so that pressing restart spoils nothing.
  MVS has its patch area at X'700'. This supervisor uses that, and the patch goes at X'F00'.

  Background:
    Given the program "STOPZAP" from "evidence/stop-zap.asm"

  Scenario Outline: The trap is hit on processor <hit>
    Given a system with 2 processors
    When job "TRAP1" runs "STOPZAP" authorized on processor <hit>
    And the system runs until "STOPZAP.READY" is reached
    And "STOPZAP.SUSPECT" is overlaid with "X'47F00F00'"
    And the system runs until it settles
    Then the PSW of processor <hit> is "000E0000 0000DEAD"
    And processor <other> is stopped
    And "PSA(<hit>)+F94" contains "F'1234'"
    And job "TRAP1" has not ended
    When the operator presses restart on processor <hit>
    And the system runs until it settles
    Then the PSW of processor <hit> is "000E0000 0000DEAD"
    And the history of job "TRAP1" matches its golden

    Examples:
      | hit | other |
      | 0   | 1     |
      | 1   | 0     |
