@machine-checks @entry-3
Feature: Parts of the cache fail
  The processor takes a failing part of its cache or translation buffer out of use, and says so with a degradation
  machine check. Nothing is damaged, but it runs more slowly. Each report is recorded in LOGREC, and after three the
  whole cache is put back into use, with message IGF956I. The MODE command changes that threshold, or stops the
  reports.

  Background:
    Given a system with 1 processor

  Scenario: The third report puts the cache back
    When processor 0 takes a machine check for degradation
    And the system runs for 10 milliseconds
    And processor 0 takes a machine check for degradation
    And the system runs for 10 milliseconds
    Then the LOGREC buffer holds 2 machine check records
    And the console does not show "IGF956I"
    When processor 0 takes a machine check for degradation
    And the system runs until it settles
    Then the console shows "IGF956I HIGH SPEED BUFFER/TLB ENABLED ON CPU 00" once
    And no recovery routine runs
    And the LOGREC buffer matches its golden

  Scenario: MODE lowers the threshold
    When the operator enters "MODE DG,ENABLE=1"
    And the system runs until it settles
    And processor 0 takes a machine check for degradation
    And the system runs until it settles
    And the operator enters "MODE STATUS"
    And the system runs until it settles
    Then the console shows "IGF956I"
    And the console shows "IGF953I EVENT-DG CPU=00 MODE-RECORD=ALL ENABLE=1 CNT=1"
    And the console matches its golden

  Scenario: MODE limits how many are recorded
    When the operator enters "MODE DG,RECORD=1"
    And the system runs until it settles
    And processor 0 takes a machine check for degradation
    And the system runs for 10 milliseconds
    And processor 0 takes a machine check for degradation
    And the system runs for 10 milliseconds
    Then the console shows "IGF931I 1 DG EVENTS HAVE OCCURRED ON CPU 00, STATUS= QUIET"
    And the LOGREC buffer holds 1 machine check record
