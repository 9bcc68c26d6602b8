@recovery @entry-77
Feature: The FRR stack overflows
  The FRR stack has room for 16 entries. A loop that pushes an FRR on each pass, and never pops one, fails on the
  seventeenth with abend 07D, and every one of the 16 is then given the error. The PSW in the first SDWA points into
  the PSA, where SETFRR branches when the stack is full, so it is the FRR addresses that name the culprit.

  Background:
    Given a system with 1 processor

  Scenario: The seventeenth SETFRR abends
    Given the program "PUSHER" from "recovery/frr-leak.asm"
    When job "SYS1" runs "PUSHER" authorized
    And the system runs until it settles
    Then job "SYS1" abends with S07D
    And recovery routine "PUSHER.FRR" runs 16 times
    And "PUSHER.COUNT" contains "PL4'16'"
    And the history of job "SYS1" matches its golden

  @corrected
  Scenario: Each FRR is popped
    Given the program "PUSHER" from "recovery/frr-leak-corrected.asm"
    When job "SYS1" runs "PUSHER" authorized
    And the system runs until it settles
    Then job "SYS1" ends with return code 0
    And no recovery routine runs
