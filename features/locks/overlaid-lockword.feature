@locks @entry-26
Feature: A lockword is overlaid on a system with one processor
  With one processor, nobody else can hold a spin lock, so a spin always means that the lockword is damaged.
  The system light stays on and the console takes no command. In a dump, the PSW is in the lock manager (IEAVELK),
  register 11 points to the lockword, and the lockword holds neither zero nor a processor's number.

  Scenario: The next request for the lock spins for ever
    Given a system with 1 processor
    And a loop is 1 second without progress
    And the program "HELLO" from "hello.asm"
    When job "JOB1" runs "HELLO"
    And the system runs until "HELLO.TOUCH" is reached
    And "LOCK(SALLOC)" is overlaid with "C'DATA'"
    And the system runs until it settles
    And the operator enters "D A,L"
    And the system runs for 0.5 seconds
    And the operator takes a stand-alone dump
    Then the system is in a disabled loop
    And processor 0 is in module "IEAVELK"
    And register 11 of processor 0 points to "LOCK(SALLOC)"
    And processor 0 holds no lock
    And job "JOB1" has not ended
    And the console does not show "IEE102I"
    And the diagnosis is "overlaid-lockword"
    And the history of job "JOB1" matches its golden
    And the dump matches its golden
