@locks @entry-33
Feature: The dispatcher-active field is overlaid
  A routine that changes the dispatching queue first waits until no other processor is in the dispatcher, which
  each shows with a byte of SVTDACTV. If that field is overlaid, the wait never ends. The operator sees no job
  start. In a dump, a processor loops in IEAVEINT, with the number of the byte in register 2 and the byte in
  register 3.

  Scenario: The next job to start spins for a processor that does not exist
    Given a system with 1 processor
    And a loop is 1 second without progress
    And the program "HELLO" from "hello.asm"
    When "SVT.SVTDACTV+4" is overlaid with "C'DATA'"
    And job "JOB1" runs "HELLO"
    And the system runs until it settles
    Then the system is in a disabled loop
    And processor 0 is in module "IEAVEINT"
    And register 1 of processor 0 points to "SVT"
    And register 2 of processor 0 contains "F'4'"
    And register 3 of processor 0 contains "C'D'"
    And register 15 of processor 0 points to "IEAVEINT"
    And job "JOB1" has not started
    And the dump matches its golden
