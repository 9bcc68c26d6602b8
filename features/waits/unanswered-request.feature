@waits @entry-55
Feature: The operator has not answered a question or mounted a tape
  The commonest hang is no error at all: the request has scrolled off the console, and the job waits for it for ever.
  D R,L lists what is outstanding. In a dump, an unanswered WTOR is an ORE on the chain from UCMRPYQ, and a mount is
  a UCB with UCBMOUNT on. The missing interrupt handler reminds the operator of a mount, but not of a question.

  Scenario: A job waits for a reply
    Given the program "ASKER" from "io/ask.asm"
    When job "PAY1" runs "ASKER"
    And the system runs until it settles
    And the operator enters "D R,L"
    And the system runs until it settles
    Then the system is in an enabled wait
    And job "PAY1" is waiting
    And the console shows "PAY1 *00 ENTER THE PAY DATE"
    And "UCM.UCMRQNR" contains "H'1'"
    And the diagnosis is "unanswered-reply"
    When the operator enters "R 00,85.120"
    And the system runs until it settles
    Then the console shows "PAY DATE 85.120"
    And "UCM.UCMRPYQ" contains "A(0)"
    And job "PAY1" ends with return code 0
    And the console matches its golden
    And the history of job "PAY1" matches its golden

  Scenario: A job waits for a tape
    Given the missing interrupt interval for device 481 is 30 seconds
    And the DD "TAPE" is on device 481
    And the program "TAPECOPY" from "io/tape-copy.asm"
    When job "COPY1" runs "TAPECOPY"
    And the system runs for 50 seconds
    Then the console shows "IEC501A M 481,SCRTCH"
    And the console shows "IGF991E MOUNT FOR DEVICE 481"
    And "UCB(481).UCBMOUNT" is on
    And job "COPY1" is waiting
    And the diagnosis is "pending-mount"
    When the operator mounts tape "SCRTCH" on device 481
    And the system runs until it settles
    Then job "COPY1" ends with return code 0
    And the console matches its golden
    And the history of job "COPY1" matches its golden
