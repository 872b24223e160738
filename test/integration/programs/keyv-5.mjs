import KeyvRedis from '@keyv/redis';
import Keyv from 'keyv';
import { useKeyv } from './use-keyv.mjs';

await useKeyv(Keyv, KeyvRedis);
