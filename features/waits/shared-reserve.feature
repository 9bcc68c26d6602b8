@waits @entry-58
Feature: Another system holds a RESERVE on a shared disk
  A reserved disk answers "busy" to every other system, and sends device end when it is released. Nothing on this
  system is wrong, so its dump shows only a UCB that is busy with no request active, and requests on the logical channel
  queue. The missing interrupt handler reports the device end. The cause must be sought on the other system.

  Background:
    Given the DD "DISK" is on device 260
    And the program "RESERVER" from "io/reserve.asm"

  Scenario: The job waits until the other system lets go
    When another system reserves device 260
    And job "UPDATE1" runs "RESERVER"
    And the system runs for 31 seconds
    And the operator takes a stand-alone dump
    Then job "UPDATE1" is waiting
    And the system is in an enabled wait
    And "UCB(260).UCBFLA" contains "X'80'"
    And "UCB(260).UCBSQC" contains "X'01'"
    And "UCB(260).UCBRESVH" is off
    And device 260 has 1 request on its logical channel queue
    And the console shows "IGF991E DEVICE END FOR DEVICE 260"
    And the diagnosis is "shared-device-reserved"
    When the other system releases device 260
    And the system runs until "RESERVER.RELEASE" is reached
    Then "UCB(260).UCBRESVH" is on
    When the system runs until it settles
    Then "UCB(260).UCBRESVH" is off
    And job "UPDATE1" ends with return code 0
    And the console matches its golden
    And the history of job "UPDATE1" matches its golden
