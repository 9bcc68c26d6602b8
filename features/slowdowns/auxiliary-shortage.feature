@slowdowns @entry-87
Feature: Auxiliary storage runs short
  Every changed page that leaves real storage needs a slot on a page data set. When most slots are taken, the
  system resources manager swaps out the job that has the most and starts no new one, before the data set fills
  and stops the system. The operator sees IRA200I, and is left to cancel the job.

  Scenario: SRM swaps out the cause, and cancelling it relieves the shortage
    Given the local page data set has 240 slots
    And the program "GROWER" from "slowdowns/grow.asm"
    When only 60 frames are left
    And job "JOB1" runs "GROWER"
    And the system runs until it settles
    Then the console shows "IRA200I AUXILIARY STORAGE SHORTAGE"
    And the console shows "IRA203I JOB1 SWAPPED OUT"
    And the console does not show "IRA400I"
    And "ASCB(JOB1).ASCBOUT" is on
    And the system is in an enabled wait
    And the console matches its golden
    When the operator enters "CANCEL JOB1"
    And the system runs until it settles
    Then job "JOB1" abends with S222
    And the console shows "IRA202I AUXILIARY STORAGE SHORTAGE RELIEVED"
    And the console shows "IEE301I JOB1 CANCEL COMMAND ACCEPTED"
    And the console shows "IEF450I JOB1 GROWER - ABEND S222 U0000"
    And the console shows "IEF404I JOB1 - ENDED"
