@evidence @entry-93
Feature: DAE suppresses a duplicate dump
  A bug that strikes often would fill every dump data set with the same dump. Dump analysis and elimination (DAE) makes
  a string of symptoms from each error: the module, the section, the abend code, the failing instruction. If it has seen
  that string before, and the recovery routine has put the key VRADAE in the SDWA, no dump is taken, and the operator is
  told nothing. The error is still in LOGREC, and SYS1.DAE counts how often it has come.

  Background:
    Given the program "DUMPER" from "evidence/dumping-frr.asm"

  Scenario: The second failure leaves a record but no dump
    When job "FIRST" runs "DUMPER" authorized
    And the system runs until "DUMPER.UPDATE" is reached
    And "DUMPER.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    And job "SECOND" runs "DUMPER" authorized
    And the system runs until "DUMPER.UPDATE" is reached
    And "DUMPER.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    Then job "FIRST" ends with return code 0
    And job "SECOND" ends with return code 8
    And the console shows "IEA911A COMPLETE DUMP" once
    And data set "SYS1.DAE" contains "COUNT=2 MOD/DUMPER CSECT/DUMPER AB/S00C7 REXN/FRR"
    And the console matches its golden
    And the LOGREC buffer matches its golden

  Scenario: Without VRADAE the duplicate is counted, and still dumped
    When job "FIRST" runs "DUMPER" authorized
    And the system runs until "DUMPER.UPDATE" is reached
    And "DUMPER.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    And job "SECOND" runs "DUMPER" authorized with PARM "ALWAYS"
    And the system runs until "DUMPER.UPDATE" is reached
    And "DUMPER.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    Then the console shows "IEA911A COMPLETE DUMP" twice
    And data set "SYS1.DAE" contains "COUNT=2 MOD/DUMPER"

  Scenario: The operator stops DAE to get the dump again
    When job "FIRST" runs "DUMPER" authorized
    And the system runs until "DUMPER.UPDATE" is reached
    And "DUMPER.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    And the operator enters "SET DAE=01"
    And the system runs until it settles
    And job "SECOND" runs "DUMPER" authorized
    And the system runs until "DUMPER.UPDATE" is reached
    And "DUMPER.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    Then the console shows "IEA911A COMPLETE DUMP" twice
    And data set "SYS1.DAE" contains "COUNT=1 MOD/DUMPER"
