import { SAMPLE_NAME } from '../../protocol/worker-sample';
import { sampleLines } from './sample-recording';

postMessage(new File([...sampleLines()], SAMPLE_NAME));
