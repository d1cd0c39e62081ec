/** The name of the file that the sample's worker posts. The replay shows it for as long as it plays. */
export const SAMPLE_NAME = 'Simulated sample';
