@waits @entry-51
Feature: Two jobs deadlock on ENQ
  ENQ gives a job sole use of a named resource, and makes it wait if another job has it. When two jobs take the same two
  resources in opposite orders, each can end up waiting for the other for ever. No message appears, and the system
  looks idle. In a dump, the ENQ queues show each job as the owner of one resource and a waiter for the other.

  Background:
    Given a system with 2 processors
    And the program "FORWARD" from "waits/enq-forward.asm"
    And the program "BACKWARD" from "waits/enq-backward.asm"

  Scenario: Opposite orders leave each job waiting for the other
    When job "PAY1" runs "FORWARD"
    And job "PAY2" runs "BACKWARD"
    And the system runs until it settles
    And the operator takes a stand-alone dump
    Then the system is in an enabled wait
    And the PSW of processor 0 is "070E0000 00000000"
    And job "PAY1" holds resource "PAYROLL/MASTER"
    And job "PAY1" waits for resource "PAYROLL/HISTORY"
    And job "PAY2" holds resource "PAYROLL/HISTORY"
    And job "PAY2" waits for resource "PAYROLL/MASTER"
    And the LOGREC buffer is empty
    And the diagnosis is "enq-deadlock"
    And the history of job "PAY1" matches its golden
    And the history of job "PAY2" matches its golden
    And the dump matches its golden

  Scenario: Cancelling one job frees the other
    When job "PAY1" runs "FORWARD"
    And job "PAY2" runs "BACKWARD"
    And the system runs until it settles
    And the operator enters "CANCEL PAY2"
    And the system runs until it settles
    Then job "PAY2" abends with S222
    And job "PAY1" ends with return code 0
    And the history of job "PAY1" matches its golden

  @corrected
  Scenario: In the same order, one job merely waits its turn
    When job "PAY1" runs "FORWARD"
    And job "PAY2" runs "FORWARD"
    And the system runs until it settles
    Then job "PAY1" ends with return code 0
    And job "PAY2" ends with return code 0
    And job "PAY2" holds nothing
    And the history of job "PAY2" matches its golden
