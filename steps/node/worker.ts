// Each of Cucumber's parallel workers imports this file as its support code.
import { CHOICES_VARIABLE, defineCucumberSteps } from './cucumber.js';
import { loadMatcher, runSettings, type RunChoices } from './settings.js';

const choices = JSON.parse(process.env[CHOICES_VARIABLE] ?? '') as RunChoices;
defineCucumberSteps(await loadMatcher(choices), await runSettings(choices, process.stderr));
