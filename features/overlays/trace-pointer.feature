@overlays @entry-46
Feature: The pointer to the trace table is lost
  Location 54 points to the trace table's header. An overlay of low storage takes that pointer with it, just when
  the trace is most needed. The table is still in the SQA, and can be found by its pattern: rows of 32 bytes that
  each begin with a PSW. The dump analyser looks for it that way.

  Scenario: The analyser finds the table by its pattern
    Given a system with 1 processor
    And the program "HELLO" from "hello.asm"
    When job "JOB1" runs "HELLO"
    And the system runs until "HELLO.TOUCH" is reached
    And "PSA(0)+54" is overlaid with "F'0'"
    And "CVT.CVTTRCA" is overlaid with "F'0'"
    And the operator takes a stand-alone dump
    Then "PSA(0).FLCTRACE" contains "F'0'"
    And IPCS "SYSTRACE" shows "The table was found at"
    And IPCS "SYSTRACE" shows "HELLO"
    And the history of job "JOB1" matches its golden
