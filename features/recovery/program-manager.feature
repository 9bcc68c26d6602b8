@recovery @entry-79
Feature: The program manager refuses a module
  LINK, LOAD, XCTL and ATTACH abend their caller when they cannot have the module that it names: with 806 if there is none,
  306 if an authorized program asks for one that is not in an authorized library, and 406 if the module may only be loaded.
  The reason is in register 15, and message IEA703I gives the name, which is often the best clue.

  Background:
    Given the program "CALLER" from "recovery/call-module.asm"
    And the program "HELLO" from "hello.asm"

  Scenario: A damaged name is abend 806
    When job "JOB1" runs "CALLER"
    And the system runs until "CALLER.CALL" is reached
    And "CALLER.NAME" is overlaid with "C'J'"
    And the system runs until it settles
    Then job "JOB1" abends with S806
    And the console shows "IEA703I 806-4 JOB1 MODULE ACCESSED JELLO"
    And recovery routine "CALLER.EXIT" sees:
      | SDWAGRSV+3C | F'4' |
    And the LOGREC buffer is empty
    And the history of job "JOB1" matches its golden

  Scenario: An authorized job cannot use a module from an unauthorized library
    Given the program "HELLO" is in an unauthorized library
    When job "PLAIN" runs "CALLER"
    And job "TRUSTED" runs "CALLER" authorized
    And the system runs until it settles
    Then job "PLAIN" ends with return code 0
    And job "TRUSTED" abends with S306
    And the console shows "IEA703I 306-C TRUSTED MODULE ACCESSED HELLO"
    And the history of job "TRUSTED" matches its golden

  Scenario: A module that is only loadable cannot be called
    Given the program "HELLO" is only loadable
    When job "JOB1" runs "CALLER"
    And the system runs until it settles
    Then job "JOB1" abends with S406
    And the history of job "JOB1" matches its golden
