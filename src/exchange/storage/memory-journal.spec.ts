import { itKeepsTheJournalContract } from '../testing/journal-contract';
import { MemoryJournal } from './memory-journal';

describe('MemoryJournal', () => itKeepsTheJournalContract(() => new MemoryJournal()));
