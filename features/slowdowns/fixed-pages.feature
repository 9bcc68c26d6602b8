@slowdowns @entry-86
Feature: Pages are fixed and never freed
  A fixed page keeps its frame until it is freed again. A program that forgets to do so leaves less and less real
  storage for everyone else, who page more and more. The operator sees IRA400I, and no new job starts. In a dump,
  the page frame table is full of frames with a fix count and one ASID.

  Scenario: SRM reports the shortage and names the job
    Given the program "FIXER" from "slowdowns/fix-leak.asm"
    When only 165 frames are left
    And job "JOB1" runs "FIXER" authorized
    And the system runs until it settles
    Then the console shows, in this order:
    """
    IRA400I PAGEABLE STORAGE SHORTAGE
    IRA403I JOB1 HAS THE MOST FIXED FRAMES
    IEF404I JOB1 - ENDED
    IRA402I PAGEABLE STORAGE SHORTAGE RELIEVED
    """
    And the console matches its golden

  @corrected
  Scenario: A program that frees its pages causes none
    Given the program "FIXER" from "slowdowns/fix-leak-corrected.asm"
    When job "JOB1" runs "FIXER" authorized
    And the system runs until it settles
    Then job "JOB1" ends with return code 0
    And the console does not show "IRA400I"
