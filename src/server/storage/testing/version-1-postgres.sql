CREATE TABLE public.accounts (
    id text NOT NULL,
    body text NOT NULL
);
CREATE TABLE public.counters (
    name text NOT NULL,
    value bigint NOT NULL
);
CREATE TABLE public.credentials (
    hash text NOT NULL,
    account_id text NOT NULL,
    created_at bigint NOT NULL,
    id text NOT NULL,
    kind text NOT NULL,
    name text NOT NULL
);
CREATE TABLE public.fills (
    id bigint NOT NULL,
    account_id text NOT NULL,
    market text NOT NULL,
    body text NOT NULL
);
CREATE TABLE public.orders (
    id bigint NOT NULL,
    account_id text NOT NULL,
    market text NOT NULL,
    open integer NOT NULL,
    body text NOT NULL
);
CREATE TABLE public.receipts (
    id bigint NOT NULL,
    account_id text NOT NULL,
    command_id text NOT NULL,
    "time" double precision NOT NULL,
    command text NOT NULL,
    answer text NOT NULL
);
CREATE SEQUENCE public.receipts_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.receipts_id_seq OWNED BY public.receipts.id;
CREATE TABLE public.series (
    market text NOT NULL,
    name text NOT NULL,
    key bigint NOT NULL,
    body text NOT NULL
);
CREATE TABLE public.users (
    name text NOT NULL,
    account_id text NOT NULL,
    password_hash text NOT NULL,
    created_at bigint NOT NULL
);
ALTER TABLE ONLY public.receipts ALTER COLUMN id SET DEFAULT nextval('public.receipts_id_seq'::regclass);
INSERT INTO public.accounts VALUES ('fc9559de-a2e0-4b81-8c41-796f29be7280', '{"id":"fc9559de-a2e0-4b81-8c41-796f29be7280","startingCash":"1000000","cash":[["USD","999899.95"],["EUR","1000000"]],"holdings":[{"market":"sim:BTC-USD","currency":"USD","size":"1","cost":"100","realised":"0","fees":"0.05"}]}');
INSERT INTO public.accounts VALUES ('29f91fac-7561-4150-9518-7481657b3249', '{"id":"29f91fac-7561-4150-9518-7481657b3249","startingCash":"1000000","cash":[["USD","1000999.5"],["EUR","1000000"]],"holdings":[{"market":"sim:ETH-USD","currency":"USD","size":"-10","cost":"-1000","realised":"0","fees":"0.5"}]}');
INSERT INTO public.accounts VALUES ('f443116b-efc4-4824-b6cf-030a493ae3ec', '{"id":"f443116b-efc4-4824-b6cf-030a493ae3ec","startingCash":"1000000","cash":[["USD","999099.78"],["EUR","1000000"]],"holdings":[{"market":"sim:BTC-USD","currency":"USD","size":"-1","cost":"-100","realised":"0","fees":"0.02"},{"market":"sim:ETH-USD","currency":"USD","size":"10","cost":"1000","realised":"0","fees":"0.2"}]}');
INSERT INTO public.counters VALUES ('cluster', 896314859658928);
INSERT INTO public.counters VALUES ('schema', 1);
INSERT INTO public.counters VALUES ('term', 1);
INSERT INTO public.counters VALUES ('id', 15);
INSERT INTO public.credentials VALUES ('TXxnIdocUGNOdkgYUV_UrkTsbtm7N4Hn5qclac8sO-w', 'fc9559de-a2e0-4b81-8c41-796f29be7280', 1797743414794, 'd4c77b78-ba40-4fb7-8486-2d11411f24d1', 'session', '');
INSERT INTO public.credentials VALUES ('Ixf8aCKv5zDc9cY0GnzfNYMV5q6a9kdW4WAiEtQNLm4', 'f443116b-efc4-4824-b6cf-030a493ae3ec', 1797743414804, '9f511e33-e61d-439b-b684-c371ba824e10', 'session', '');
INSERT INTO public.credentials VALUES ('Z68e7o-ixeQNQZdO4CZy9n3eUogwPf_BViWUoEeHPFE', '29f91fac-7561-4150-9518-7481657b3249', 1797743414810, '9eb5b6c2-e670-44c9-bde0-c93529e41b08', 'session', '');
INSERT INTO public.credentials VALUES ('ArTohL-fzCsGyCDXUbHtAhhBf6R0sDQiZYB-Py4mow8', 'fc9559de-a2e0-4b81-8c41-796f29be7280', 1797743415073, 'a4c323a8-f3cb-4278-845d-0a89776d52f3', 'token', 'bot');
INSERT INTO public.fills VALUES (3, 'fc9559de-a2e0-4b81-8c41-796f29be7280', 'sim:BTC-USD', '{"id":"3","orderId":"2","commandId":"1f6570a4-4f69-4441-a080-c53d723fe3a3","market":"sim:BTC-USD","side":"buy","price":"100","size":"1","fee":"0.05","realised":"0","currency":"USD","liquidity":"taker","time":1797743415113}');
INSERT INTO public.fills VALUES (4, 'f443116b-efc4-4824-b6cf-030a493ae3ec', 'sim:BTC-USD', '{"id":"4","orderId":"1","commandId":"929e5709-d10b-4663-af99-dc975d7c107c","market":"sim:BTC-USD","side":"sell","price":"100","size":"1","fee":"0.02","realised":"0","currency":"USD","liquidity":"maker","time":1797743415113}');
INSERT INTO public.fills VALUES (12, '29f91fac-7561-4150-9518-7481657b3249', 'sim:ETH-USD', '{"id":"12","orderId":"11","commandId":"eacba4b9-9f40-4e60-a132-2dfbe8537b77","market":"sim:ETH-USD","side":"sell","price":"100","size":"10","fee":"0.5","realised":"0","currency":"USD","liquidity":"taker","time":1797743415166}');
INSERT INTO public.fills VALUES (13, 'f443116b-efc4-4824-b6cf-030a493ae3ec', 'sim:ETH-USD', '{"id":"13","orderId":"10","commandId":"86a8d4ef-f9dd-474d-a3a3-ce0ef70f3923","market":"sim:ETH-USD","side":"buy","price":"100","size":"10","fee":"0.2","realised":"0","currency":"USD","liquidity":"maker","time":1797743415166}');
INSERT INTO public.orders VALUES (2, 'fc9559de-a2e0-4b81-8c41-796f29be7280', 'sim:BTC-USD', 1, '{"accountId":"fc9559de-a2e0-4b81-8c41-796f29be7280","order":{"id":"2","commandId":"1f6570a4-4f69-4441-a080-c53d723fe3a3","version":3,"market":"sim:BTC-USD","timeInForce":"GTC","postOnly":false,"side":"buy","orderType":"limit","status":"partlyFilled","price":"100","size":"2","bracket":{"stopLoss":"90","takeProfit":"110"},"filled":"1","filledValue":"100","averagePrice":"100","createdAt":1797743415112,"updatedAt":1797743415113,"sizeAhead":"0"},"currency":"USD","priority":2,"valuedAt":"100"}');
INSERT INTO public.orders VALUES (1, 'f443116b-efc4-4824-b6cf-030a493ae3ec', 'sim:BTC-USD', 0, '{"accountId":"f443116b-efc4-4824-b6cf-030a493ae3ec","order":{"id":"1","commandId":"929e5709-d10b-4663-af99-dc975d7c107c","version":3,"market":"sim:BTC-USD","timeInForce":"GTC","postOnly":false,"side":"sell","orderType":"limit","status":"filled","price":"100","size":"1","filled":"1","filledValue":"100","averagePrice":"100","createdAt":1797743415095,"updatedAt":1797743415113},"currency":"USD","priority":1,"valuedAt":"100"}');
INSERT INTO public.orders VALUES (5, 'fc9559de-a2e0-4b81-8c41-796f29be7280', 'sim:BTC-USD', 1, '{"accountId":"fc9559de-a2e0-4b81-8c41-796f29be7280","order":{"id":"5","commandId":"1f6570a4-4f69-4441-a080-c53d723fe3a3","version":1,"market":"sim:BTC-USD","timeInForce":"GTC","postOnly":false,"side":"sell","size":"1","orderType":"stop","status":"waiting","price":null,"stopPrice":"90","parentId":"2","role":"stopLoss","ocoId":"1f6570a4-4f69-4441-a080-c53d723fe3a3","reduceOnly":true,"filled":"0","filledValue":"0","averagePrice":null,"createdAt":1797743415113,"updatedAt":1797743415113},"currency":"USD","priority":5,"valuedAt":"90"}');
INSERT INTO public.orders VALUES (6, 'fc9559de-a2e0-4b81-8c41-796f29be7280', 'sim:BTC-USD', 1, '{"accountId":"fc9559de-a2e0-4b81-8c41-796f29be7280","order":{"id":"6","commandId":"1f6570a4-4f69-4441-a080-c53d723fe3a3","version":2,"market":"sim:BTC-USD","timeInForce":"GTC","postOnly":false,"side":"sell","size":"1","orderType":"limit","status":"working","price":"110","parentId":"2","role":"takeProfit","ocoId":"1f6570a4-4f69-4441-a080-c53d723fe3a3","reduceOnly":true,"filled":"0","filledValue":"0","averagePrice":null,"createdAt":1797743415113,"updatedAt":1797743415113,"sizeAhead":"0"},"currency":"USD","priority":6,"valuedAt":"110"}');
INSERT INTO public.orders VALUES (7, 'fc9559de-a2e0-4b81-8c41-796f29be7280', 'sim:BTC-USD', 1, '{"accountId":"fc9559de-a2e0-4b81-8c41-796f29be7280","order":{"id":"7","commandId":"cf932dc9-d0dd-405c-8d33-8a2f4164c6df","version":2,"market":"sim:BTC-USD","timeInForce":"GTC","postOnly":false,"side":"sell","orderType":"limit","status":"working","price":"120","size":"3","displaySize":"1","filled":"0","filledValue":"0","averagePrice":null,"createdAt":1797743415128,"updatedAt":1797743415128,"sizeAhead":"0"},"currency":"USD","priority":7,"valuedAt":"120"}');
INSERT INTO public.orders VALUES (8, 'fc9559de-a2e0-4b81-8c41-796f29be7280', 'sim:BTC-USD', 1, '{"accountId":"fc9559de-a2e0-4b81-8c41-796f29be7280","order":{"id":"8","commandId":"11afc96f-7a46-4e82-a70f-848a7d6e8923","version":1,"market":"sim:BTC-USD","timeInForce":"GTC","postOnly":false,"side":"sell","orderType":"trailingStop","status":"waiting","price":null,"size":"0.5","stopPrice":"85","trail":"15","filled":"0","filledValue":"0","averagePrice":null,"createdAt":1797743415139,"updatedAt":1797743415139},"currency":"USD","priority":8,"valuedAt":"85"}');
INSERT INTO public.orders VALUES (9, 'fc9559de-a2e0-4b81-8c41-796f29be7280', 'sim:BTC-USD', 0, '{"accountId":"fc9559de-a2e0-4b81-8c41-796f29be7280","order":{"id":"9","commandId":"0d7c0a31-9bf3-410f-be8b-521059ba0e99","version":3,"market":"sim:BTC-USD","timeInForce":"GTC","postOnly":false,"side":"buy","orderType":"limit","status":"cancelled","price":"50","size":"1","filled":"0","filledValue":"0","averagePrice":null,"createdAt":1797743415145,"updatedAt":1797743415153},"currency":"USD","priority":9,"valuedAt":"50"}');
INSERT INTO public.orders VALUES (11, '29f91fac-7561-4150-9518-7481657b3249', 'sim:ETH-USD', 0, '{"accountId":"29f91fac-7561-4150-9518-7481657b3249","order":{"id":"11","commandId":"eacba4b9-9f40-4e60-a132-2dfbe8537b77","version":2,"market":"sim:ETH-USD","timeInForce":"GTC","postOnly":false,"side":"sell","orderType":"limit","status":"filled","price":"100","size":"10","bracket":{"stopLoss":"105","takeProfit":"90"},"filled":"10","filledValue":"1000","averagePrice":"100","createdAt":1797743415166,"updatedAt":1797743415166},"currency":"USD","priority":11,"valuedAt":"100"}');
INSERT INTO public.orders VALUES (10, 'f443116b-efc4-4824-b6cf-030a493ae3ec', 'sim:ETH-USD', 0, '{"accountId":"f443116b-efc4-4824-b6cf-030a493ae3ec","order":{"id":"10","commandId":"86a8d4ef-f9dd-474d-a3a3-ce0ef70f3923","version":3,"market":"sim:ETH-USD","timeInForce":"GTC","postOnly":false,"side":"buy","orderType":"limit","status":"filled","price":"100","size":"10","filled":"10","filledValue":"1000","averagePrice":"100","createdAt":1797743415158,"updatedAt":1797743415166},"currency":"USD","priority":10,"valuedAt":"100"}');
INSERT INTO public.orders VALUES (14, '29f91fac-7561-4150-9518-7481657b3249', 'sim:ETH-USD', 1, '{"accountId":"29f91fac-7561-4150-9518-7481657b3249","order":{"id":"14","commandId":"eacba4b9-9f40-4e60-a132-2dfbe8537b77","version":1,"market":"sim:ETH-USD","timeInForce":"GTC","postOnly":false,"side":"buy","size":"10","orderType":"stop","status":"waiting","price":null,"stopPrice":"105","parentId":"11","role":"stopLoss","ocoId":"eacba4b9-9f40-4e60-a132-2dfbe8537b77","reduceOnly":true,"filled":"0","filledValue":"0","averagePrice":null,"createdAt":1797743415166,"updatedAt":1797743415166},"currency":"USD","priority":14,"valuedAt":"105"}');
INSERT INTO public.orders VALUES (15, '29f91fac-7561-4150-9518-7481657b3249', 'sim:ETH-USD', 1, '{"accountId":"29f91fac-7561-4150-9518-7481657b3249","order":{"id":"15","commandId":"eacba4b9-9f40-4e60-a132-2dfbe8537b77","version":2,"market":"sim:ETH-USD","timeInForce":"GTC","postOnly":false,"side":"buy","size":"10","orderType":"limit","status":"working","price":"90","parentId":"11","role":"takeProfit","ocoId":"eacba4b9-9f40-4e60-a132-2dfbe8537b77","reduceOnly":true,"filled":"0","filledValue":"0","averagePrice":null,"createdAt":1797743415166,"updatedAt":1797743415166,"sizeAhead":"0"},"currency":"USD","priority":15,"valuedAt":"90"}');
INSERT INTO public.receipts VALUES (1, 'f443116b-efc4-4824-b6cf-030a493ae3ec', '929e5709-d10b-4663-af99-dc975d7c107c', 1797743415094, '{"id":"929e5709-d10b-4663-af99-dc975d7c107c","type":"place","market":"sim:BTC-USD","side":"sell","orderType":"limit","price":"100","size":"1"}', '{"reply":{"id":"929e5709-d10b-4663-af99-dc975d7c107c","order":{"id":"1","commandId":"929e5709-d10b-4663-af99-dc975d7c107c","version":2,"market":"sim:BTC-USD","timeInForce":"GTC","postOnly":false,"side":"sell","orderType":"limit","status":"working","price":"100","size":"1","filled":"0","filledValue":"0","averagePrice":null,"createdAt":1797743415095,"updatedAt":1797743415095,"sizeAhead":"0"}}}');
INSERT INTO public.receipts VALUES (2, 'fc9559de-a2e0-4b81-8c41-796f29be7280', '1f6570a4-4f69-4441-a080-c53d723fe3a3', 1797743415112, '{"id":"1f6570a4-4f69-4441-a080-c53d723fe3a3","type":"place","market":"sim:BTC-USD","side":"buy","orderType":"limit","price":"100","size":"2","bracket":{"takeProfit":"110","stopLoss":"90"}}', '{"reply":{"id":"1f6570a4-4f69-4441-a080-c53d723fe3a3","order":{"id":"2","commandId":"1f6570a4-4f69-4441-a080-c53d723fe3a3","version":3,"market":"sim:BTC-USD","timeInForce":"GTC","postOnly":false,"side":"buy","orderType":"limit","status":"partlyFilled","price":"100","size":"2","bracket":{"stopLoss":"90","takeProfit":"110"},"filled":"1","filledValue":"100","averagePrice":"100","createdAt":1797743415112,"updatedAt":1797743415113,"sizeAhead":"0"}}}');
INSERT INTO public.receipts VALUES (3, 'fc9559de-a2e0-4b81-8c41-796f29be7280', 'cf932dc9-d0dd-405c-8d33-8a2f4164c6df', 1797743415128, '{"id":"cf932dc9-d0dd-405c-8d33-8a2f4164c6df","type":"place","market":"sim:BTC-USD","side":"sell","orderType":"limit","price":"120","size":"3","displaySize":"1"}', '{"reply":{"id":"cf932dc9-d0dd-405c-8d33-8a2f4164c6df","order":{"id":"7","commandId":"cf932dc9-d0dd-405c-8d33-8a2f4164c6df","version":2,"market":"sim:BTC-USD","timeInForce":"GTC","postOnly":false,"side":"sell","orderType":"limit","status":"working","price":"120","size":"3","displaySize":"1","filled":"0","filledValue":"0","averagePrice":null,"createdAt":1797743415128,"updatedAt":1797743415128,"sizeAhead":"0"}}}');
INSERT INTO public.receipts VALUES (4, 'fc9559de-a2e0-4b81-8c41-796f29be7280', '11afc96f-7a46-4e82-a70f-848a7d6e8923', 1797743415139, '{"id":"11afc96f-7a46-4e82-a70f-848a7d6e8923","type":"place","market":"sim:BTC-USD","side":"sell","orderType":"trailingStop","trail":"15","size":"0.5"}', '{"reply":{"id":"11afc96f-7a46-4e82-a70f-848a7d6e8923","order":{"id":"8","commandId":"11afc96f-7a46-4e82-a70f-848a7d6e8923","version":1,"market":"sim:BTC-USD","timeInForce":"GTC","postOnly":false,"side":"sell","orderType":"trailingStop","status":"waiting","price":null,"size":"0.5","stopPrice":"85","trail":"15","filled":"0","filledValue":"0","averagePrice":null,"createdAt":1797743415139,"updatedAt":1797743415139}}}');
INSERT INTO public.receipts VALUES (5, 'fc9559de-a2e0-4b81-8c41-796f29be7280', '0d7c0a31-9bf3-410f-be8b-521059ba0e99', 1797743415145, '{"id":"0d7c0a31-9bf3-410f-be8b-521059ba0e99","type":"place","market":"sim:BTC-USD","side":"buy","orderType":"limit","price":"50","size":"1"}', '{"reply":{"id":"0d7c0a31-9bf3-410f-be8b-521059ba0e99","order":{"id":"9","commandId":"0d7c0a31-9bf3-410f-be8b-521059ba0e99","version":2,"market":"sim:BTC-USD","timeInForce":"GTC","postOnly":false,"side":"buy","orderType":"limit","status":"working","price":"50","size":"1","filled":"0","filledValue":"0","averagePrice":null,"createdAt":1797743415145,"updatedAt":1797743415145,"sizeAhead":"0"}}}');
INSERT INTO public.receipts VALUES (6, 'fc9559de-a2e0-4b81-8c41-796f29be7280', '0c21f707-0986-4a1d-9f31-27021cc9ca2b', 1797743415152, '{"id":"0c21f707-0986-4a1d-9f31-27021cc9ca2b","type":"cancel","orderId":"9"}', '{"reply":{"id":"0c21f707-0986-4a1d-9f31-27021cc9ca2b","order":{"id":"9","commandId":"0d7c0a31-9bf3-410f-be8b-521059ba0e99","version":3,"market":"sim:BTC-USD","timeInForce":"GTC","postOnly":false,"side":"buy","orderType":"limit","status":"cancelled","price":"50","size":"1","filled":"0","filledValue":"0","averagePrice":null,"createdAt":1797743415145,"updatedAt":1797743415153}}}');
INSERT INTO public.receipts VALUES (7, 'f443116b-efc4-4824-b6cf-030a493ae3ec', '86a8d4ef-f9dd-474d-a3a3-ce0ef70f3923', 1797743415158, '{"id":"86a8d4ef-f9dd-474d-a3a3-ce0ef70f3923","type":"place","market":"sim:ETH-USD","side":"buy","orderType":"limit","price":"100","size":"10"}', '{"reply":{"id":"86a8d4ef-f9dd-474d-a3a3-ce0ef70f3923","order":{"id":"10","commandId":"86a8d4ef-f9dd-474d-a3a3-ce0ef70f3923","version":2,"market":"sim:ETH-USD","timeInForce":"GTC","postOnly":false,"side":"buy","orderType":"limit","status":"working","price":"100","size":"10","filled":"0","filledValue":"0","averagePrice":null,"createdAt":1797743415158,"updatedAt":1797743415158,"sizeAhead":"0"}}}');
INSERT INTO public.receipts VALUES (8, '29f91fac-7561-4150-9518-7481657b3249', 'eacba4b9-9f40-4e60-a132-2dfbe8537b77', 1797743415166, '{"id":"eacba4b9-9f40-4e60-a132-2dfbe8537b77","type":"place","market":"sim:ETH-USD","side":"sell","orderType":"limit","price":"100","size":"10","bracket":{"takeProfit":"90","stopLoss":"105"}}', '{"reply":{"id":"eacba4b9-9f40-4e60-a132-2dfbe8537b77","order":{"id":"11","commandId":"eacba4b9-9f40-4e60-a132-2dfbe8537b77","version":2,"market":"sim:ETH-USD","timeInForce":"GTC","postOnly":false,"side":"sell","orderType":"limit","status":"filled","price":"100","size":"10","bracket":{"stopLoss":"105","takeProfit":"90"},"filled":"10","filledValue":"1000","averagePrice":"100","createdAt":1797743415166,"updatedAt":1797743415166}}}');
INSERT INTO public.series VALUES ('sim:BTC-USD', 'trades', 0, '{"id":"1797743415113000","time":1797743415113,"price":"100","size":"1","side":"buy"}');
INSERT INTO public.series VALUES ('sim:BTC-USD', '1h', 1797742800000, '{"time":1797742800000,"open":"100","high":"100","low":"100","close":"100","volume":"1"}');
INSERT INTO public.series VALUES ('sim:BTC-USD', '1m', 1797743400000, '{"time":1797743400000,"open":"100","high":"100","low":"100","close":"100","volume":"1"}');
INSERT INTO public.series VALUES ('sim:BTC-USD', '1s', 1797743415000, '{"time":1797743415000,"open":"100","high":"100","low":"100","close":"100","volume":"1"}');
INSERT INTO public.series VALUES ('sim:ETH-USD', 'trades', 0, '{"id":"1797743415166000","time":1797743415166,"price":"100","size":"10","side":"sell"}');
INSERT INTO public.series VALUES ('sim:ETH-USD', '1h', 1797742800000, '{"time":1797742800000,"open":"100","high":"100","low":"100","close":"100","volume":"10"}');
INSERT INTO public.series VALUES ('sim:ETH-USD', '1m', 1797743400000, '{"time":1797743400000,"open":"100","high":"100","low":"100","close":"100","volume":"10"}');
INSERT INTO public.series VALUES ('sim:ETH-USD', '1s', 1797743415000, '{"time":1797743415000,"open":"100","high":"100","low":"100","close":"100","volume":"10"}');
INSERT INTO public.users VALUES ('fixture', 'fc9559de-a2e0-4b81-8c41-796f29be7280', 'scrypt$32768,8,3$TDGbSpqyl6yxqzsMTMMzVQ$mo6Y6mHDEU6CsRpJLHWuU6xJQyPrjq3szkY7uFjyB2Q', 1797743415063);
SELECT pg_catalog.setval('public.receipts_id_seq', 8, true);
ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.counters
    ADD CONSTRAINT counters_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.credentials
    ADD CONSTRAINT credentials_id_key UNIQUE (id);
ALTER TABLE ONLY public.credentials
    ADD CONSTRAINT credentials_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.fills
    ADD CONSTRAINT fills_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.orders
    ADD CONSTRAINT orders_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.receipts
    ADD CONSTRAINT receipts_account_id_command_id_key UNIQUE (account_id, command_id);
ALTER TABLE ONLY public.receipts
    ADD CONSTRAINT receipts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.series
    ADD CONSTRAINT series_pkey PRIMARY KEY (market, name, key);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_account_id_key UNIQUE (account_id);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (name);
CREATE INDEX credentials_by_account ON public.credentials USING btree (account_id);
CREATE INDEX fills_by_account ON public.fills USING btree (account_id, id);
CREATE INDEX open_orders ON public.orders USING btree (account_id, id) WHERE (open = 1);
CREATE INDEX orders_by_account ON public.orders USING btree (account_id, id);
