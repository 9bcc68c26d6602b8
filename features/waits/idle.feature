@waits @entry-49
Feature: A healthy system with nothing to do
  Know this picture before you look for a hang, because a hung system looks much the same. With no work, the dispatcher
  loads the no-work wait PSW, 070E0000 00000000, with every register zero and no current task. The system's own timer
  still wakes it several times a second, so the lights flicker and timer entries soon fill the trace table.
  That is not a loop. Nothing is wrong, and a command is answered at once.

  Scenario: The no-work wait
    Given a system with 2 processors
    And the program "HELLO" from "hello.asm"
    When job "JOB1" runs "HELLO"
    And the system runs for 2 minutes
    And the operator takes a stand-alone dump
    Then job "JOB1" ends with return code 0
    And the system is in an enabled wait
    And the PSW of processor 0 is "070E0000 00000000"
    And the PSW of processor 1 is "070E0000 00000000"
    And the registers of processor 0 are all zero
    And "PSA(0).PSATOLD" contains "A(0)"
    And "PSA(0).PSASUPER" contains "X'04000000'"
    And "PSA(0).PSADISP" is on
    And processor 0 holds no lock
    And processor 1 holds no lock
    # SVC 2F is STIMER, with which the missing interrupt handler sleeps between its rounds.
    And the trace table holds only "EXT 1004", "DSP", "SVC 2F" and "RET 2F" entries
    And the last trace entry of processor 0 has:
      | type   | DSP  |
      | module | WAIT |
    And the LOGREC buffer is empty
    And the diagnosis is "none"
    When the operator enters "D A,L"
    And the system runs until it settles
    Then the console shows "IEE102I"
    And the console matches its golden
    And the dump matches its golden
