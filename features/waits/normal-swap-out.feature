@waits @entry-50
Feature: A normal swap-out looks like a hang
  When real storage is short, a job that has long been waiting is swapped out. Its region control task does this,
  and loses the processor before it can wait. A dump then shows a ready task in an address space that has no
  frames and is on no queue. It looks like a lost dispatch, and is no error at all.

  Scenario: A ready task, no frames, off the queue, and nothing wrong
    Given the program "SLEEPER" from "waits/sleeper.asm"
    And the program "FILLER" from "slowdowns/fill-pages.asm"
    When job "SLEEPER" runs "SLEEPER"
    And the system runs for 1 second
    And only 80 frames are left
    And job "FILLER" runs "FILLER"
    And the system runs for 4 seconds
    Then "ASCB(SLEEPER).ASCBOUT" is on
    And "ASCB(SLEEPER).ASCBNOQ" is on
    And "ASCB(SLEEPER).ASCBFMCT" contains "H'0'"
    And "ASCB(SLEEPER).ASCBASXB.ASXBFTCB.TCBRBP.RBWCF" contains "X'00'"
    And the diagnosis is "none"
    When the system runs until it settles
    Then job "SLEEPER" ends with return code 0
    And the history of job "SLEEPER" matches its golden
