@recovery @entry-84
Feature: Cross-memory errors
  A program can call a routine in another address space with the PC instruction, and the routine returns with PT,
  using what PC left in registers 3 and 14. If it spoils them, the way back names no address space and the caller
  abends with 0D5. Misusing the services that set all this up is abend 052, with the reason in register 15.

  Scenario: A sound call runs in the server and comes back
    Given the program "SERVER" from "recovery/pc-server.asm"
    And the program "CLIENT" from "recovery/pc-client.asm"
    When job "SERVER" runs "SERVER" authorized
    And the system runs for 0.1 seconds
    And job "CLIENT" runs "CLIENT" authorized
    And the system runs for 1 second
    Then job "CLIENT" ends with return code 0
    And "SERVER.CALLS" contains "F'1'"
    And the history of job "CLIENT" matches its golden

  Scenario: Register 3 is spoiled before PT
    Given the program "SERVER" from "recovery/pc-server.asm"
    And the program "CLIENT" from "recovery/pc-client.asm"
    When job "SERVER" runs "SERVER" authorized
    And the system runs for 0.1 seconds
    And "SERVER.WORK" is overlaid with "X'41300FFF'"
    And job "CLIENT" runs "CLIENT" authorized
    And the system runs for 1 second
    Then job "CLIENT" abends with S0D5
    And job "SERVER" has not ended

  Scenario: Disconnecting a table that was never connected is 052, reason 0613
    Given the program "SERVER" from "recovery/pc-server.asm"
    And the program "CLIENT" from "recovery/pc-stranger.asm"
    When job "SERVER" runs "SERVER" authorized
    And the system runs for 0.1 seconds
    And job "CLIENT" runs "CLIENT" authorized
    And the system runs for 1 second
    Then job "CLIENT" abends with S052
    And the trace table has an entry with:
      | type | SVC         |
      | code | D           |
      | R15  | X'00000613' |
