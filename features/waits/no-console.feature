@waits @entry-61
Feature: The master console does not answer at IPL
  A system that nobody can talk to does not start. With no console to show a message on, the only sign is the wait
  light and the code in the PSW: 007. In a dump, the console's UCB is offline and no job has ever run.

  Scenario: IPL ends in wait state 007
    Given a system with 1 processor
    And device 009 is lost before IPL
    When the system runs until it settles
    And the operator takes a stand-alone dump
    Then the system is in a disabled wait
    And the PSW of processor 0 is "000A0000 00000007"
    And "UCB(009).UCBONLI" is off
    And the diagnosis is "no-console"
    And the dump matches its golden
