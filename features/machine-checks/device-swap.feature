@machine-checks @entry-14
Feature: A device has a permanent error, and its tape is swapped to another drive
  The error recovery procedure retries a unit check ten times. Then it shows IEA000I and writes an outboard (OBR)
  record. For a tape, dynamic device reconfiguration (DDR) holds the request and offers the operator another drive.
  Once the reel is there, the two UCBs trade devices, the request runs again, and LOGREC gets a DDR record.

  Background:
    Given a system with 1 processor
    And the DD "TAPE" is on device 480
    And the program "TAPECOPY" from "io/tape-copy.asm"

  Scenario: The job goes on with its tape on the other drive
    When job "COPY1" runs "TAPECOPY"
    And the system runs until "TAPECOPY.WRITE" is reached for the second time
    And device 480 has a permanent equipment check
    And the system runs until it settles
    Then the console shows "IEA000I 480,EQC,01,0E00,1000,,TAPE01,COPY1"
    And the console shows "IGF500I SWAP 480 TO 481 - I/O ERROR"
    And the LOGREC buffer holds a device record with:
      | OBRTEMP  | off   |
      | OBRRETRY | H'10' |
      | OBRSENSE | X'10' |
    And job "COPY1" is waiting
    When the operator enters "R 00,YES"
    And the system runs until the console shows "IGF502E PROCEED WITH SWAP OF 480 TO 481"
    And the operator moves the tape from device 480 to device 481
    And the system runs until it settles
    Then the console shows "IGF505I SWAP FROM 480 TO 481 COMPLETE"
    And the LOGREC buffer holds 1 swap record
    And "UCB(480).UCBONLI" is off
    And job "COPY1" ends with return code 0
    And the console matches its golden
    And the LOGREC buffer matches its golden
    And the history of job "COPY1" matches its golden

  Scenario: With swapping turned off, the job gets the error
    When the operator enters "SWAP OFF"
    And device 480 has a permanent equipment check
    And job "COPY1" runs "TAPECOPY"
    And the system runs until it settles
    Then "TAPECOPY.ECB" contains "X'41'"
    And the console does not show "IGF500I"
    And job "COPY1" ends with return code 8
    And the history of job "COPY1" matches its golden

  Scenario: An error that a retry cures is recorded, and nobody is told
    When device 480 has a data check 3 times
    And job "COPY1" runs "TAPECOPY"
    And the system runs until it settles
    Then the LOGREC buffer holds a device record with:
      | OBRTEMP  | on   |
      | OBRRETRY | H'3' |
    And the console does not show "IEA000I"
    And job "COPY1" ends with return code 0
    And the LOGREC buffer matches its golden
