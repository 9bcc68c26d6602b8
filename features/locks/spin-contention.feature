@locks
Feature: Two processors want one spin lock
  A spin lock lets one processor at a time use a system resource. A second processor that wants it does
  nothing else: it loops, disabled, in the lock manager (IEAVELK) until the lock is free. That is normal when it is
  brief. If the holder never lets go, the operator gets message IEE331A from the spinner, which is only the victim.
  The lockword names the processor to look at, and each processor's PSACLHS shows the locks that it holds.

  Background:
    Given a system with 2 processors
    And the program "HOLDER" from "locks/holder.asm"
    And the program "ASKER" from "locks/asker.asm"
    When job "SYS2" runs "ASKER" authorized on processor 1
    And the system runs until "ASKER.OBTAIN" is reached
    And job "SYS1" runs "HOLDER" authorized on processor 0
    And the system runs until "HOLDER.HELD" is reached

  @entry-24
  Scenario: The spinner gets the lock when the holder releases it
    When the system runs for 20 milliseconds
    Then "LOCK(SALLOC)" contains "X'00000040'"
    And "PSA(0).PSACLHS" contains "X'00000400'"
    And processor 1 is in module "IEAVELK"
    And register 11 of processor 1 points to "LOCK(SALLOC)"
    And "PSA(1).PSALKR14" points to "ASKER.RELEASE"
    And processor 1 holds no lock
    When the system runs until it settles
    Then job "SYS1" ends with return code 0
    And job "SYS2" ends with return code 0
    And "LOCK(SALLOC)" contains "X'00000000'"
    And the console does not show "IEE331A"
    And the history of job "SYS1" matches its golden
    And the history of job "SYS2" matches its golden

  @entry-25
  Scenario: The holder loops, and the spinner tells the operator
    When "HOLDER.LAST" is overlaid with the address of "HOLDER.FIRST"
    And the system runs for 11 seconds
    Then the console shows "IEE331A PROCESSOR (1)"
    And processor 0 is in a disabled loop
    And processor 0 is in module "HOLDER"
    And processor 0 holds the SALLOC lock
    And "LOCK(SALLOC)" contains "X'00000040'"
    And processor 1 is in a disabled loop
    And processor 1 is in module "IEAVELK"
    And register 11 of processor 1 points to "LOCK(SALLOC)"
    And the console matches its golden
    And the history of job "SYS1" matches its golden
