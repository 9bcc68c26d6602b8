@waits @entry-54
Feature: A device never says that its I/O has ended
  The UCB stays busy, the job that started the I/O waits, and every later request for the device waits on the logical
  channel queue. The system is idle and takes commands. After at least 15 seconds the missing interrupt handler
  names the device in IGF991E and writes an MIH record. The operator can cancel the first job, which halts its I/O.

  Background:
    Given a system with 2 processors
    And the DD "DISK" is on device 250
    And the program "READBLK" from "io/read-block.asm"

  Scenario: Requests pile up behind the busy device until the operator acts
    When device 250 loses its next interruption
    And job "READ1" runs "READBLK"
    And the system runs for 1 second
    And job "READ2" runs "READBLK"
    And job "READ3" runs "READBLK"
    And the system runs for 13 seconds
    Then job "READ1" is waiting
    And "UCB(250).UCBBSY" is on
    And "UCB(250).UCBPST" is on
    And device 250 has 2 requests on its logical channel queue
    And the console does not show "IGF991E"
    When the system runs for 17 seconds
    And the operator takes a stand-alone dump
    Then the system is in an enabled wait
    And the console shows "IGF991E CHANNEL END FOR DEVICE 250" once
    And the LOGREC buffer holds a missing interrupt record with:
      | LRBNJOB  | CL8'READ1'  |
      | LRBNINT  | C'00001500' |
    And the diagnosis is "lost-interrupt"
    And the LOGREC buffer matches its golden
    When the operator enters "CANCEL READ1"
    And the system runs until it settles
    Then job "READ1" abends with S222
    And job "READ2" ends with return code 0
    And job "READ3" ends with return code 0
    And the history of job "READ1" matches its golden

  Scenario: An interruption that is only late is reported too
    When the next interruption from device 250 comes 40 seconds late
    And job "READ1" runs "READBLK"
    And the system runs until it settles
    Then the console shows, in this order:
      """
      IGF991E CHANNEL END FOR DEVICE 250
      RECORD READ
      """
    And job "READ1" ends with return code 0
    And the history of job "READ1" matches its golden
