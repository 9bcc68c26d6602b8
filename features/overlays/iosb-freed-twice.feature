@overlays @entry-40
Feature: An I/O driver frees an IOSB twice, and the PSA is overlaid
  The second free comes after the block has been given out again, so it looks legal. The new owner then clears what is
  now a free block, and with it the link to the next. Two requests later the I/O supervisor's storage manager hands
  out address 0 and clears X'A0' bytes there, new PSWs and all. The next interruption begins a program check loop,
  long after the guilty code has run. The sign in the dump is the length of the zeros: that of one SRB and IOSB.

  Background:
    Given a system with 1 processor
    And a loop is 0.2 seconds without progress
    And the program "DRIVER" from "io/double-free.asm"

  Scenario: The first 160 bytes of the PSA are cleared
    Given low-address protection is off
    When job "IO1" runs "DRIVER" authorized with parm "TWICE"
    And the system runs until it settles
    And the operator takes a stand-alone dump
    Then the system is in a disabled loop
    And "PSA(0)+58" contains "5XL8'00'"
    And job "IO1" has not ended
    And the history of job "IO1" matches its golden

  Scenario: Low-address protection stops the store
    When job "IO1" runs "DRIVER" authorized with parm "TWICE"
    And the system runs until it settles
    Then "PSA(0)+68" does not contain "XL8'00'"
    And job "IO1" abends with S0C4
    And the history of job "IO1" matches its golden

  @corrected
  Scenario: A driver that frees each block once does no harm
    Given low-address protection is off
    When job "IO1" runs "DRIVER" authorized
    And the system runs until it settles
    Then job "IO1" ends with return code 0
    And the history of job "IO1" matches its golden
