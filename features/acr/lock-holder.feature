@acr
Feature: The processor that holds a spin lock fails
  The survivor is spinning for the lock, disabled, and would never reach the dispatcher; but the lock manager lets a
  malfunction alert in, and calls ACR from its spin. ACR sets the spinner aside, takes the holder through recovery,
  which frees the lock, and switches back. A holder that is only looping sends no alert: after IEE331A the operator
  replies ACR to the same effect. Each processor's PSA and LCCA tell its side.

  Background:
    Given a system with 2 processors
    And a spin is excessive after 0.2 seconds
    And the program "HOLDER" from "locks/holder.asm"
    And the program "ASKER" from "locks/asker.asm"
    When job "SYS2" runs "ASKER" authorized on processor 1
    And the system runs until "ASKER.OBTAIN" is reached
    And job "SYS1" runs "HOLDER" authorized on processor 0
    And the system runs until "HOLDER.HELD" is reached
    And the system runs for 20 milliseconds

  @entry-17
  Scenario: ACR switches between the two from the lock manager
    When processor 0 check-stops
    And the system runs for 5 milliseconds
    Then "PSA(0).PSACLHS" contains "X'00000400'"
    And "LCCA(1).LCCADCPU" points to "LCCA(0)"
    And "LCCA(1).LCCARCPU" points to "LCCA(1)"
    When the system runs until it settles
    Then job "SYS1" abends with S0F3
    And job "SYS2" ends with return code 0
    And "LOCK(SALLOC)" contains "F'0'"
    And the console shows "IEA858E ACR COMPLETE, CPU 00 NOW OFFLINE"
    And the console does not show "IEE331A"
    And the history of job "SYS1" matches its golden
    And the LOGREC buffer matches its golden

  @entry-22
  Scenario: The operator starts ACR after IEE331A
    When "HOLDER.LAST" is overlaid with the address of "HOLDER.FIRST"
    And the system runs for 0.3 seconds
    Then the console shows "IEE331A PROCESSOR (1)"
    When the operator stops processor 0
    And the operator enters "ACR"
    And the system runs until it settles
    Then the console shows "IEA858E ACR COMPLETE, CPU 00 NOW OFFLINE"
    And job "SYS1" abends with S0F3
    And job "SYS2" ends with return code 0
    And the history of job "SYS1" matches its golden
