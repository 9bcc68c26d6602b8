@loops @entry-66
Feature: A device interrupts again and again, unasked
  A hot device keeps a processor in the I/O interruption handler, and fills the trace table with entries for one
  address. The I/O supervisor counts unsolicited interruptions since the device's last start. At the threshold, 100,
  it boxes the device: forces it offline, and fails its requests. If they go on, it gives up the whole channel.

  Background:
    Given a system with 1 processor

  Scenario: The device is boxed at the threshold
    When device 480 goes hot for 100 interruptions
    And the system runs until it settles
    Then the console shows "IEA071E HOT I/O ON DEVICE 480"
    And "UCB(480).UCBBOX" is on
    And "UCB(480).UCBONLI" is off
    And the console does not show "IEA072I"
    And the console matches its golden

  Scenario: One interruption fewer is only counted
    When device 480 goes hot for 99 interruptions
    And the system runs until it settles
    Then "UCBX(480).UCBXHOT" contains "H'99'"
    And "UCB(480).UCBBOX" is off

  Scenario: A device that stays hot costs its channel
    When device 480 goes hot
    And the system runs for 1 second
    Then the console shows "IEA072I HOT I/O PERSISTS ON DEVICE 480. CHANNEL 4 FORCED OFFLINE"
    And "UCB(481).UCBIORST" is on
    And the system is in an enabled wait
    And the console matches its golden

  Scenario: With detection off, the interruptions never stop
    Given the hot I/O threshold is 0
    When device 480 goes hot
    And the system runs for 0.3 seconds
    And the operator takes a stand-alone dump
    Then the diagnosis is "hot-io"
    And the console does not show "IEA071E"
