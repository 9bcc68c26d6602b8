@loops @entry-67
Feature: A loop of ENQ and DEQ round a stuck flag
  A program that polls a flag under an ENQ loops for ever if nobody clears the flag. The loop is large and mostly
  inside the supervisor, so a dump seldom catches the program itself. The trace table gives it away: SVC 38 and
  SVC 30 alternate, always from the same two addresses.

  Scenario: The trace table fills with the same two SVCs
    Given a system with 1 processor
    And the trace table has 20 entries
    And the program "POLLER" from "loops/poll-flag.asm"
    When job "JOB1" runs "POLLER"
    And the system runs until "POLLER.AGAIN" is reached
    And "POLLER.BUSY" is overlaid with "X'01'"
    And the system runs for 0.05 seconds
    Then job "JOB1" has not ended
    And the trace table has an entry with:
      | type   | SVC    |
      | code   | 38     |
      | module | POLLER |
    And the trace table has an entry with:
      | type   | SVC    |
      | code   | 30     |
      | module | POLLER |
    And the trace table holds only "SVC 38", "SVC 30" and "RET" entries
    And the console matches its golden
