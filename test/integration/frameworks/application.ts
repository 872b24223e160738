// Compiled by tsc beside the two files of docs/nestjs.md. It serves on a free loopback port, and prints its address.
import 'reflect-metadata';
import { Controller, Get, Module, StreamableFile, UseInterceptors } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { field, serializable, WriteOptionsBuilder } from 'json-io-ts';
import { JsonIoInterceptor } from './json-io.js';
import { Member, Team, TeamsController } from './teams.js';

@serializable()
class Badge {
  @field(() => Owner) owner?: Readonly<Owner>;
}

@serializable()
class Owner {
  @field(() => Badge) badge = new Badge();
}

@Controller('others')
@UseInterceptors(new JsonIoInterceptor())
class OthersController {
  @Get('nothing')
  nothing(): void {}

  @Get('text')
  async text(): Promise<string> {
    return 'a';
  }

  @Get('file')
  file(): StreamableFile {
    return new StreamableFile(Buffer.from('bytes'));
  }

  @Get('owner')
  owner(): Owner {
    const owner = new Owner();
    owner.badge.owner = owner;
    return owner;
  }
}

@Controller('standard')
@UseInterceptors(
  new JsonIoInterceptor(new WriteOptionsBuilder().standardJson().addExcludedField(Member, 'team').build()),
)
class StandardController {
  @Get()
  team(): Team {
    const team = Object.assign(new Team(), { name: 'Core', token: 'secret' });
    team.members = new Set([Object.assign(new Member(), { joined: new Date(0), team })]);
    return team;
  }
}

@Module({ controllers: [TeamsController, OthersController, StandardController] })
class Application {}

const application = await NestFactory.create(Application, { logger: ['error'] });
await application.listen(0, '127.0.0.1');
console.log(await application.getUrl());
