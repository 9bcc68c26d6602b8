@overlays @entry-36
Feature: A new PSW is overlaid
  At each interruption the hardware loads a "new PSW" from low storage, and trusts whatever it finds there. If the
  wait bit has been turned on, the processor simply stops. The operator sees the wait light and no message.
  A wait that MVS loads on purpose has a short code in its address; this one has the address of the interruption
  handler, and LOGREC is empty. The old PSW in low storage shows who was interrupted.

  Scenario: The next SVC loads a disabled wait with no wait code
    Given a system with 1 processor
    And the program "HELLO" from "hello.asm"
    When job "JOB1" runs "HELLO"
    And the system runs until "HELLO.GREET" is reached
    And bit 14 of "PSA(0).FLCSNPSW" flips
    And the system runs until it settles
    And the operator takes a stand-alone dump
    Then the system is in a disabled wait
    And the PSW of processor 0 is "040E0000 00xxxxxx"
    And processor 0 is in module "IEAVESVC"
    And "PSA(0).FLCSVCN" contains "H'35'"
    And the LOGREC buffer is empty
    And job "JOB1" has not ended
    And the diagnosis is "overlaid-psw"
    And the trace table matches its golden
    And the dump matches its golden
