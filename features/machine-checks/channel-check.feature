@machine-checks @entry-13
Feature: A channel fails while it runs a channel program
  A channel that detects its own error ends the operation and stores a logout. The channel check handler writes a
  CCH record to LOGREC and tells the operator with IGF002I: path, channel set, error, command and status. The
  device's error recovery procedure then retries, so the job sees an error only if the channel keeps failing.

  Background:
    Given a system with 1 processor
    And the DD "DISK" is on device 250
    And the program "READBLK" from "io/read-block.asm"

  Scenario: One channel control check is retried, and the job never knows
    When device 250 has a channel control check once
    And job "READ1" runs "READBLK"
    And the system runs until it settles
    Then the console shows "IGF002I CHANNEL DETECTED ERROR ON 250,00,CCC,07,0004"
    And the LOGREC buffer holds a channel check record with:
      | LRBCJOB  | CL8'READ1' |
      | LRBCCUA2 | X'0250'    |
    And error recovery retries device 250 once
    And the console does not show "IEA000I"
    And job "READ1" ends with return code 0
    And the LOGREC buffer matches its golden
    And the history of job "READ1" matches its golden

  Scenario: A channel that always fails gives the job a permanent error
    When device 250 has a permanent interface control check
    And job "READ1" runs "READBLK"
    And the system runs until it settles
    Then error recovery retries device 250 10 times
    And the LOGREC buffer holds 11 channel check records
    And the console shows "IEA000I 250,ICC,07,0002"
    And "READBLK.ECB" contains "X'41'"
    And job "READ1" ends with return code 8
    And the history of job "READ1" matches its golden
